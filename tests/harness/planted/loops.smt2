; The input on which the gate is measured. It is small, since Valgrind is slow, but gives every
; phase some hundred thousand instructions of work: the qualifiers are for prepare, the kvar $start
; and its goals for eliminate, and the two loops for fixpoint and check.
(qualif NonNegative ((v Int)) (<= 0 v))
(qualif Positive ((v Int)) (< 0 v))
(qualif AtMost ((v Int) (a Int)) (<= v a))
(qualif Below ((v Int) (a Int)) (< v a))
(qualif AtLeast ((v Int) (a Int)) (>= v a))
(qualif Above ((v Int) (a Int)) (> v a))
(qualif Equal ((v Int) (a Int)) (= v a))
(qualif AtMostSum ((v Int) (a Int) (b Int)) (<= v (+ a b)))
(qualif AtLeastSum ((v Int) (a Int) (b Int)) (>= v (+ a b)))
(qualif AtMostGap ((v Int) (a Int) (b Int)) (<= v (- a b)))
(qualif AtLeastGap ((v Int) (a Int) (b Int)) (>= v (- a b)))
(qualif BelowSum ((v Int) (a Int) (b Int)) (< v (+ a b)))
(qualif AboveSum ((v Int) (a Int) (b Int)) (> v (+ a b)))
(qualif BelowGap ((v Int) (a Int) (b Int)) (< v (- a b)))
(qualif AboveGap ((v Int) (a Int) (b Int)) (> v (- a b)))
(qualif Between ((v Int) (a Int) (b Int)) (and (<= a v) (<= v b)))
(qualif Inside ((v Int) (a Int) (b Int)) (and (< a v) (< v b)))
(qualif Sum ((v Int) (a Int) (b Int)) (= v (+ a b)))
(qualif Gap ((v Int) (a Int) (b Int)) (= v (- a b)))

(var $start ((Int) (Int)))
(var $up ((Int) (Int) (Int) (Int) (Int) (Int)))
(var $down ((Int) (Int) (Int) (Int) (Int) (Int)))

(constraint
  (forall ((low Int) ((<= 0 low)))
    (forall ((high Int) ((< low high)))
      (forall ((step Int) ((< 0 step)))
        (forall ((width Int) ((= width (- high low))))
          (forall ((limit Int) ((= limit (+ high step))))
            (and
              (forall ((i Int) ((= i (+ low 1)))) ($start i low))
              (forall ((i Int) ($start i low))
                (and
                  ((< 0 i))
                  ((<= i high))
                  ((< i limit))
                  ((<= (+ i width) (+ high 1)))
                  ((< (- i step) high))
                  ($up i low high step width limit)))
              (forall ((i Int) ($up i low high step width limit))
                (and
                  (forall ((j Int) (and ((< i high)) ((= j (+ i step)))))
                    ($up j low high step width limit))
                  ($down i low high step width limit)))
              (forall ((i Int) ($down i low high step width limit))
                (and
                  (forall ((j Int) (and ((< low i)) ((= j (- i 1)))))
                    ($down j low high step width limit))
                  ((<= low i))
                  ((<= i limit)))))))))))
