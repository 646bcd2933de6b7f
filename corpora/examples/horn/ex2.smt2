; A collection. $inner and $outer are the element types of the two lists, and $last the instance of
; `last`.
(qualif Nat ((v Int)) (<= 0 v))
(var $inner (Int))
(var $outer (Int))
(var $last (Int))
(constraint
  (forall ((x Int) ((<= 0 x)))
    (and
      (forall ((n Int) ((= n (- x 1))))
        (forall ((p Int) ((= p (+ x 1))))
          (and
            ($inner n)
            ($outer p)
            (forall ((v Int) ($inner v)) ($outer v)))))
      (forall ((v Int) ($outer v)) ($last v))
      (forall ((y Int) ($last y))
        (forall ((v Int) ((= v (+ y 1)))) ((<= 0 v)))))))
