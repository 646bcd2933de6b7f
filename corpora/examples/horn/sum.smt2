; s = 0; for (i = 0; ...; i++) s += i; then t = s - 1; assert t + 1 >= 0
; The loop takes a qualifier. What follows it is eliminated, and has none that fits.
(qualif Nat ((v Int)) (<= 0 v))
(qualif Second ((v Int) (x Int)) (<= 0 x))
(var $loop (Int Int))
(var $after (Int))
(constraint
  (and
    (forall ((v Int) ((= v 0))) ($loop v v))
    (forall ((i Int) (true))
      (forall ((s Int) ($loop s i))
        (and
          (forall ((j Int) ((= j (+ i 1))))
            (forall ((v Int) ((= v (+ s i)))) ($loop v j)))
          (forall ((v Int) ((= v (- s 1)))) ($after v)))))
    (forall ((t Int) ($after t)) ((<= 0 (+ t 1))))))
