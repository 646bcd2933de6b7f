; Composition. $a, $b and $c instantiate the type of (.), for `inc . dec`.
(qualif Nat ((v Int)) (<= 0 v))
(var $a (Int))
(var $b (Int))
(var $c (Int))
(constraint
  (and
    (forall ((v Int) ((<= 0 v))) ($a v))
    (forall ((x Int) ($a x))
      (forall ((v Int) ((= v (- x 1)))) ($b v)))
    (forall ((y Int) ($b y))
      (forall ((v Int) ((= v (+ y 1)))) ($c v)))
    (forall ((v Int) ($c v)) ((<= 0 v)))))
