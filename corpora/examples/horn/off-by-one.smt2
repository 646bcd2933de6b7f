; i = 0; while (i <= n) { a[i] = 0; i++; } with an array of n elements: the last write is outside.
(qualif Nat ((v Int)) (<= 0 v))
(qualif Below ((v Int) (x Int)) (< v x))
(var $loop (Int Int))
(constraint
  (forall ((n Int) ((< 0 n)))
    (and
      (forall ((v Int) ((= v 0))) ($loop v n))
      (forall ((i Int) (and ($loop i n) ((<= i n))))
        (and
          ((and (<= 0 i) (< i n)))
          (forall ((v Int) ((= v (+ i 1)))) ($loop v n)))))))
