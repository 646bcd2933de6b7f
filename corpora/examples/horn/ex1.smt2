; A local variable. $y is the type of `let t = x in dec t`.
(qualif Nat ((v Int)) (<= 0 v))
(var $y (Int))
(constraint
  (forall ((x Int) ((<= 0 x)))
    (and
      (forall ((t Int) ((= t x)))
        (forall ((v Int) ((= v (- t 1)))) ($y v)))
      (forall ((y Int) ($y y))
        (forall ((v Int) ((= v (+ y 1)))) ((<= 0 v)))))))
