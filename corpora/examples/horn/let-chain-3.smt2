; A chain of 3 lets, each adding one. With scopes, the solution of each kvar is one equation.
(qualif Nat ((v Int)) (<= 0 v))
(var $k1 (Int))
(var $k2 (Int))
(var $k3 (Int))
(constraint
  (forall ((x0 Int) ((<= 0 x0)))
  (and (forall ((v Int) ((= v (+ x0 1)))) ($k1 v))
  (forall ((x1 Int) ($k1 x1))
  (and (forall ((v Int) ((= v (+ x1 1)))) ($k2 v))
  (forall ((x2 Int) ($k2 x2))
  (and (forall ((v Int) ((= v (+ x2 1)))) ($k3 v))
  (forall ((x3 Int) ($k3 x3))
    ((<= 3 x3))))))))))
