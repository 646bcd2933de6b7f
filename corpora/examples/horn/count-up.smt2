; i = 0; while (i < n) i++; assert i == n
(qualif AtMost ((v Int) (x Int)) (<= v x))
(var $loop (Int Int))
(constraint
  (forall ((n Int) ((<= 0 n)))
    (and
      (forall ((v Int) ((= v 0))) ($loop v n))
      (forall ((i Int) ($loop i n))
        (and
          (forall ((v Int) ((and (< i n) (= v (+ i 1))))) ($loop v n))
          (forall ((u Int) ((>= i n))) ((= i n))))))))
