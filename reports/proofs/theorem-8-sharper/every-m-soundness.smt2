; theorem-8-sharper, every-m: unsat means that soundness holds.
(set-logic ALL)
(declare-fun rho () Real)
(declare-fun ceiling_0 () Int)
(declare-fun count () Int)
(declare-fun largest () Int)
(declare-fun total () Int)
(declare-fun quotient_by_2_1 () Int)
(declare-fun quotient_by_2_2 () Int)
(declare-fun quotient_by_2_3 () Int)
(declare-fun count*count*quotient_by_2_1 () Int)
(declare-fun count*quotient_by_2_1 () Int)
(declare-fun count*quotient_by_2_1*quotient_by_2_2 () Int)
(declare-fun count*largest () Int)
(declare-fun count*count_0*quotient_by_2_1 () Int)
(declare-fun count_0 () Int)
(declare-fun count*count_1*quotient_by_2_1 () Int)
(declare-fun count_1 () Int)
(declare-fun count*count_2*quotient_by_2_1 () Int)
(declare-fun count_2 () Int)
(declare-fun ceiling_0*count_2 () Int)
(declare-fun sum_2 () Int)
(declare-fun sum_1 () Int)
(declare-fun sum_0 () Int)
(declare-fun least_0 () Int)
(declare-fun least_1 () Int)
(declare-fun least_2 () Int)
(declare-fun owner_of_extra_0 () Int)
(declare-fun owner_of_extra_1 () Int)
(declare-fun owner_of_extra_2 () Int)
(assert (not (<= rho 1.0)))
(assert (not (<= rho (+ (- 1.0) (to_real ceiling_0)))))
(assert (<= rho (to_real ceiling_0)))
(assert (<= 1 count))
(assert (<= 1 largest))
(assert (<= largest total))
(assert (or (= total (* 2 quotient_by_2_1)) (= total (+ 1 (* 2 quotient_by_2_1)))))
(assert (or (= count (* 2 quotient_by_2_2)) (= count (+ 1 (* 2 quotient_by_2_2)))))
(assert (or (= (+ total count*count*quotient_by_2_1) (* 2 quotient_by_2_3))
    (= (+ total count*count*quotient_by_2_1) (+ 1 (* 2 quotient_by_2_3)))))
(assert (or (not (<= 0 quotient_by_2_1)) (>= quotient_by_2_1 0)))
(assert (or (not (= 0 count)) (= 0 count*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= 0 count)) (<= 0 quotient_by_2_1)))))
  (or a!1 (>= 0 (+ count*quotient_by_2_1 quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= count 0)) (<= 0 quotient_by_2_1)))))
  (or a!1 (>= count*quotient_by_2_1 quotient_by_2_1))))
(assert (or (not (= 1 count)) (= quotient_by_2_1 count*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= 1 count)) (<= 0 quotient_by_2_1)))))
  (or a!1 (>= 0 count*quotient_by_2_1))))
(assert (let ((a!1 (not (and (not (<= count 1)) (<= 0 quotient_by_2_1)))))
  (or a!1 (>= count*quotient_by_2_1 (* 2 quotient_by_2_1)))))
(assert (or (not (= 2 count)) (= (* 2 quotient_by_2_1) count*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= 2 count)) (<= 0 quotient_by_2_1)))))
  (or a!1 (>= quotient_by_2_1 count*quotient_by_2_1))))
(assert (let ((a!1 (not (and (not (<= count 2)) (<= 0 quotient_by_2_1)))))
  (or a!1 (>= count*quotient_by_2_1 (* 3 quotient_by_2_1)))))
(assert (or (not (= count (* 2 quotient_by_2_2)))
    (= count*count*quotient_by_2_1 (* 2 count*quotient_by_2_1*quotient_by_2_2))))
(assert (let ((a!1 (and (not (<= count (* 2 quotient_by_2_2)))
                (<= 0 count*quotient_by_2_1))))
  (or (not a!1)
      (>= count*count*quotient_by_2_1
          (+ (* 2 count*quotient_by_2_1*quotient_by_2_2) count*quotient_by_2_1)))))
(assert (let ((a!1 (and (not (<= (* 2 quotient_by_2_2) count))
                (<= 0 count*quotient_by_2_1))))
  (or (not a!1)
      (>= (* 2 count*quotient_by_2_1*quotient_by_2_2)
          (+ count*count*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (or (not (= largest quotient_by_2_1)) (= count*largest count*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= largest quotient_by_2_1)) (<= 0 count)))))
  (or a!1 (>= count*largest (+ count*quotient_by_2_1 count)))))
(assert (let ((a!1 (not (and (not (<= quotient_by_2_1 largest)) (<= 0 count)))))
  (or a!1 (>= count*quotient_by_2_1 (+ count*largest count)))))
(assert (or (not (= 0 count_0)) (= 0 count*count_0*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= 0 count_0)) (<= 0 count*quotient_by_2_1)))))
  (or a!1 (>= 0 (+ count*count_0*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= count_0 0)) (<= 0 count*quotient_by_2_1)))))
  (or a!1 (>= count*count_0*quotient_by_2_1 count*quotient_by_2_1))))
(assert (or (not (= 0 count_1)) (= 0 count*count_1*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= 0 count_1)) (<= 0 count*quotient_by_2_1)))))
  (or a!1 (>= 0 (+ count*count_1*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= count_1 0)) (<= 0 count*quotient_by_2_1)))))
  (or a!1 (>= count*count_1*quotient_by_2_1 count*quotient_by_2_1))))
(assert (or (not (= 0 count_2)) (= 0 count*count_2*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= 0 count_2)) (<= 0 count*quotient_by_2_1)))))
  (or a!1 (>= 0 (+ count*count_2*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= count_2 0)) (<= 0 count*quotient_by_2_1)))))
  (or a!1 (>= count*count_2*quotient_by_2_1 count*quotient_by_2_1))))
(assert (or (not (= count_0 count_1))
    (= count*count_0*quotient_by_2_1 count*count_1*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= count_0 count_1)) (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*count_0*quotient_by_2_1
          (+ count*count_1*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= count_1 count_0)) (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*count_1*quotient_by_2_1
          (+ count*count_0*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (or (not (= count_0 count_2))
    (= count*count_0*quotient_by_2_1 count*count_2*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= count_0 count_2)) (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*count_0*quotient_by_2_1
          (+ count*count_2*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= count_2 count_0)) (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*count_2*quotient_by_2_1
          (+ count*count_0*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (or (not (= count_1 count_2))
    (= count*count_1*quotient_by_2_1 count*count_2*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= count_1 count_2)) (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*count_1*quotient_by_2_1
          (+ count*count_2*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= count_2 count_1)) (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*count_2*quotient_by_2_1
          (+ count*count_1*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (or (not (= (* 2 count_0) count))
    (= (* 2 count*count_0*quotient_by_2_1) count*count*quotient_by_2_1)))
(assert (let ((a!1 (and (not (<= (* 2 count_0) count)) (<= 0 count*quotient_by_2_1))))
  (or (not a!1)
      (>= (* 2 count*count_0*quotient_by_2_1)
          (+ count*count*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (<= (+ count (* (- 2) count_0)) 0))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_1)))
      (>= (+ count*count*quotient_by_2_1
             (* (- 2) count*count_0*quotient_by_2_1))
          count*quotient_by_2_1))))
(assert (or (not (= count_0 quotient_by_2_2))
    (= count*count_0*quotient_by_2_1 count*quotient_by_2_1*quotient_by_2_2)))
(assert (let ((a!1 (not (and (not (<= count_0 quotient_by_2_2))
                     (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*count_0*quotient_by_2_1
          (+ count*quotient_by_2_1*quotient_by_2_2 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= quotient_by_2_2 count_0))
                     (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*quotient_by_2_1*quotient_by_2_2
          (+ count*count_0*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (= (+ count (* (- 1) count_0)) quotient_by_2_2))))
  (or a!1
      (= (+ count*count*quotient_by_2_1 (* (- 1) count*count_0*quotient_by_2_1))
         count*quotient_by_2_1*quotient_by_2_2))))
(assert (let ((a!1 (not (<= (+ count (* (- 1) count_0)) quotient_by_2_2))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_1)))
      (>= (+ count*count*quotient_by_2_1
             (* (- 1) count*count_0*quotient_by_2_1))
          (+ count*quotient_by_2_1*quotient_by_2_2 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (<= quotient_by_2_2 (+ count (* (- 1) count_0))))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_1)))
      (>= count*quotient_by_2_1*quotient_by_2_2
          (+ count*count*quotient_by_2_1
             (* (- 1) count*count_0*quotient_by_2_1)
             count*quotient_by_2_1)))))
(assert (or (not (= (* 2 count_1) count))
    (= (* 2 count*count_1*quotient_by_2_1) count*count*quotient_by_2_1)))
(assert (let ((a!1 (and (not (<= (* 2 count_1) count)) (<= 0 count*quotient_by_2_1))))
  (or (not a!1)
      (>= (* 2 count*count_1*quotient_by_2_1)
          (+ count*count*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (<= (+ count (* (- 2) count_1)) 0))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_1)))
      (>= (+ count*count*quotient_by_2_1
             (* (- 2) count*count_1*quotient_by_2_1))
          count*quotient_by_2_1))))
(assert (or (not (= count_1 quotient_by_2_2))
    (= count*count_1*quotient_by_2_1 count*quotient_by_2_1*quotient_by_2_2)))
(assert (let ((a!1 (not (and (not (<= count_1 quotient_by_2_2))
                     (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*count_1*quotient_by_2_1
          (+ count*quotient_by_2_1*quotient_by_2_2 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= quotient_by_2_2 count_1))
                     (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*quotient_by_2_1*quotient_by_2_2
          (+ count*count_1*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (= (+ count (* (- 1) count_1)) quotient_by_2_2))))
  (or a!1
      (= (+ count*count*quotient_by_2_1 (* (- 1) count*count_1*quotient_by_2_1))
         count*quotient_by_2_1*quotient_by_2_2))))
(assert (let ((a!1 (not (<= (+ count (* (- 1) count_1)) quotient_by_2_2))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_1)))
      (>= (+ count*count*quotient_by_2_1
             (* (- 1) count*count_1*quotient_by_2_1))
          (+ count*quotient_by_2_1*quotient_by_2_2 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (<= quotient_by_2_2 (+ count (* (- 1) count_1))))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_1)))
      (>= count*quotient_by_2_1*quotient_by_2_2
          (+ count*count*quotient_by_2_1
             (* (- 1) count*count_1*quotient_by_2_1)
             count*quotient_by_2_1)))))
(assert (or (not (= (* 2 count_2) count))
    (= (* 2 count*count_2*quotient_by_2_1) count*count*quotient_by_2_1)))
(assert (let ((a!1 (and (not (<= (* 2 count_2) count)) (<= 0 count*quotient_by_2_1))))
  (or (not a!1)
      (>= (* 2 count*count_2*quotient_by_2_1)
          (+ count*count*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (<= (+ count (* (- 2) count_2)) 0))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_1)))
      (>= (+ count*count*quotient_by_2_1
             (* (- 2) count*count_2*quotient_by_2_1))
          count*quotient_by_2_1))))
(assert (or (not (= count_2 quotient_by_2_2))
    (= count*count_2*quotient_by_2_1 count*quotient_by_2_1*quotient_by_2_2)))
(assert (let ((a!1 (not (and (not (<= count_2 quotient_by_2_2))
                     (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*count_2*quotient_by_2_1
          (+ count*quotient_by_2_1*quotient_by_2_2 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (and (not (<= quotient_by_2_2 count_2))
                     (<= 0 count*quotient_by_2_1)))))
  (or a!1
      (>= count*quotient_by_2_1*quotient_by_2_2
          (+ count*count_2*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (= (+ count (* (- 1) count_2)) quotient_by_2_2))))
  (or a!1
      (= (+ count*count*quotient_by_2_1 (* (- 1) count*count_2*quotient_by_2_1))
         count*quotient_by_2_1*quotient_by_2_2))))
(assert (let ((a!1 (not (<= (+ count (* (- 1) count_2)) quotient_by_2_2))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_1)))
      (>= (+ count*count*quotient_by_2_1
             (* (- 1) count*count_2*quotient_by_2_1))
          (+ count*quotient_by_2_1*quotient_by_2_2 count*quotient_by_2_1)))))
(assert (let ((a!1 (not (<= quotient_by_2_2 (+ count (* (- 1) count_2))))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_1)))
      (>= count*quotient_by_2_1*quotient_by_2_2
          (+ count*count*quotient_by_2_1
             (* (- 1) count*count_2*quotient_by_2_1)
             count*quotient_by_2_1)))))
(assert (or (not (= count (+ count_0 count_1 count_2)))
    (= count*count*quotient_by_2_1
       (+ count*count_0*quotient_by_2_1
          count*count_1*quotient_by_2_1
          count*count_2*quotient_by_2_1))))
(assert (let ((a!1 (and (not (<= count (+ count_0 count_1 count_2)))
                (<= 0 count*quotient_by_2_1))))
  (or (not a!1)
      (>= count*count*quotient_by_2_1
          (+ count*count_0*quotient_by_2_1
             count*count_1*quotient_by_2_1
             count*count_2*quotient_by_2_1
             count*quotient_by_2_1)))))
(assert (let ((a!1 (and (not (<= (+ count_0 count_1 count_2) count))
                (<= 0 count*quotient_by_2_1))))
  (or (not a!1)
      (>= (+ count*count_0*quotient_by_2_1
             count*count_1*quotient_by_2_1
             count*count_2*quotient_by_2_1)
          (+ count*count*quotient_by_2_1 count*quotient_by_2_1)))))
(assert (or (not (= 0 count_2)) (= 0 ceiling_0*count_2)))
(assert (let ((a!1 (not (and (not (<= 0 count_2)) (<= 0 ceiling_0)))))
  (or a!1 (>= 0 (+ ceiling_0*count_2 ceiling_0)))))
(assert (let ((a!1 (not (and (not (<= count_2 0)) (<= 0 ceiling_0)))))
  (or a!1 (>= ceiling_0*count_2 ceiling_0))))
(assert (= (+ count_0 count_1 count_2) count))
(assert (= (+ sum_0 sum_1 sum_2) total))
(assert (<= 0 count_0))
(assert (>= sum_0 count_0))
(assert (or (not (= 0 count_0)) (= 0 sum_0)))
(assert (or (not (= 1 count_0)) (= sum_0 least_0)))
(assert (or (not (<= 1 count_0)) (and (<= 1 least_0) (<= least_0 largest))))
(assert (or (not (<= 2 count_0)) (>= sum_0 (* 2 least_0))))
(assert (or (not (<= 3 count_0)) (>= sum_0 (* 3 least_0))))
(assert (<= 0 count_1))
(assert (>= sum_1 count_1))
(assert (or (not (= 0 count_1)) (= 0 sum_1)))
(assert (or (not (= 1 count_1)) (= sum_1 least_1)))
(assert (or (not (<= 1 count_1)) (and (<= 1 least_1) (<= least_1 largest))))
(assert (or (not (<= 2 count_1)) (>= sum_1 (* 2 least_1))))
(assert (or (not (<= 3 count_1)) (>= sum_1 (* 3 least_1))))
(assert (<= 0 count_2))
(assert (>= sum_2 count_2))
(assert (or (not (= 0 count_2)) (= 0 sum_2)))
(assert (or (not (= 1 count_2)) (= sum_2 least_2)))
(assert (or (not (<= 1 count_2)) (and (<= 1 least_2) (<= least_2 largest))))
(assert (or (not (<= 2 count_2)) (>= sum_2 (* 2 least_2))))
(assert (or (not (<= 3 count_2)) (>= sum_2 (* 3 least_2))))
(assert (or (and (= 1 count_0) (= sum_0 largest))
    (and (<= 2 count_0) (>= sum_0 (+ largest least_0)))
    (and (= 1 count_1) (= sum_1 largest))
    (and (<= 2 count_1) (>= sum_1 (+ largest least_1)))
    (and (<= 2 count_2) (>= sum_2 (+ largest least_2)))
    (and (= 1 count_2) (= sum_2 largest))))
(assert (let ((a!1 (or (= 1 (+ count (* (- 2) quotient_by_2_2)))
               (= 1 (+ total (* (- 2) quotient_by_2_1)))
               (not (<= largest quotient_by_2_1)))))
  (not a!1)))
(assert (let ((a!1 (and (= largest quotient_by_2_1)
                (= (+ total (* (- 1) largest)) quotient_by_2_1)
                (= 2 count)))
      (a!2 (and (= sum_2 quotient_by_2_1)
                (= (+ total (* (- 1) sum_2)) quotient_by_2_1)
                (= (* 2 count_2) count)))
      (a!3 (and (= sum_0 quotient_by_2_1)
                (= (+ total (* (- 1) sum_0)) quotient_by_2_1)
                (= (* 2 count_0) count)))
      (a!4 (and (= sum_1 quotient_by_2_1)
                (= (+ total (* (- 1) sum_1)) quotient_by_2_1)
                (= (* 2 count_1) count))))
  (not (or a!1 a!2 a!3 a!4))))
(assert (<= 0 owner_of_extra_0))
(assert (not (<= 3 owner_of_extra_0)))
(assert (<= 0 owner_of_extra_1))
(assert (not (<= 3 owner_of_extra_1)))
(assert (<= 0 owner_of_extra_2))
(assert (not (<= 3 owner_of_extra_2)))
(assert (let ((a!1 (not (<= total (+ count*largest (* (- 1) count*quotient_by_2_1)))))
      (a!2 (not (= 1
                   (+ total
                      count*count*quotient_by_2_1
                      (* (- 2) quotient_by_2_3)))))
      (a!4 (+ sum_0
              count*count_0*quotient_by_2_1
              (ite (= 0 owner_of_extra_2) quotient_by_2_3 0)
              (* (- 1) least_0)
              (* (- 1) count*quotient_by_2_1)))
      (a!7 (<= (+ sum_0
                  count*count_0*quotient_by_2_1
                  (ite (= 0 owner_of_extra_2) quotient_by_2_3 0))
               (+ sum_1
                  count*count_1*quotient_by_2_1
                  (ite (= 1 owner_of_extra_2) quotient_by_2_3 0))))
      (a!8 (<= (+ sum_0
                  count*count_0*quotient_by_2_1
                  (ite (= 0 owner_of_extra_2) quotient_by_2_3 0))
               (+ sum_2
                  count*count_2*quotient_by_2_1
                  (ite (= 2 owner_of_extra_2) quotient_by_2_3 0))))
      (a!9 (+ sum_0
              count*count_0*quotient_by_2_1
              (ite (= 0 owner_of_extra_2) quotient_by_2_3 0)
              (* (- 1) quotient_by_2_3)))
      (a!12 (+ sum_1
               count*count_1*quotient_by_2_1
               (ite (= 1 owner_of_extra_2) quotient_by_2_3 0)
               (* (- 1) least_1)
               (* (- 1) count*quotient_by_2_1)))
      (a!15 (<= (+ sum_1
                   count*count_1*quotient_by_2_1
                   (ite (= 1 owner_of_extra_2) quotient_by_2_3 0))
                (+ sum_0
                   count*count_0*quotient_by_2_1
                   (ite (= 0 owner_of_extra_2) quotient_by_2_3 0))))
      (a!16 (<= (+ sum_1
                   count*count_1*quotient_by_2_1
                   (ite (= 1 owner_of_extra_2) quotient_by_2_3 0))
                (+ sum_2
                   count*count_2*quotient_by_2_1
                   (ite (= 2 owner_of_extra_2) quotient_by_2_3 0))))
      (a!17 (+ sum_1
               count*count_1*quotient_by_2_1
               (ite (= 1 owner_of_extra_2) quotient_by_2_3 0)
               (* (- 1) quotient_by_2_3)))
      (a!20 (+ sum_2
               count*count_2*quotient_by_2_1
               (ite (= 2 owner_of_extra_2) quotient_by_2_3 0)
               (* (- 1) least_2)
               (* (- 1) count*quotient_by_2_1)))
      (a!23 (<= (+ sum_2
                   count*count_2*quotient_by_2_1
                   (ite (= 2 owner_of_extra_2) quotient_by_2_3 0))
                (+ sum_0
                   count*count_0*quotient_by_2_1
                   (ite (= 0 owner_of_extra_2) quotient_by_2_3 0))))
      (a!24 (<= (+ sum_2
                   count*count_2*quotient_by_2_1
                   (ite (= 2 owner_of_extra_2) quotient_by_2_3 0))
                (+ sum_1
                   count*count_1*quotient_by_2_1
                   (ite (= 1 owner_of_extra_2) quotient_by_2_3 0))))
      (a!25 (+ sum_2
               count*count_2*quotient_by_2_1
               (ite (= 2 owner_of_extra_2) quotient_by_2_3 0)
               (* (- 1) quotient_by_2_3)))
      (a!28 (+ (- 1.0)
               (to_real (ite (= 0 owner_of_extra_1) ceiling_0 0))
               (to_real (ite (= 0 owner_of_extra_2) ceiling_0 0))
               (to_real (ite (= 1 owner_of_extra_0) ceiling_0 0))
               (to_real (ite (= 1 owner_of_extra_2) ceiling_0 0))
               (to_real ceiling_0*count_2)
               (to_real (ite (= 2 owner_of_extra_0) ceiling_0 0))
               (to_real (ite (= 2 owner_of_extra_1) ceiling_0 0))
               (to_real (ite (= 2 owner_of_extra_2) 1 0))))
      (a!29 (>= 1
                (+ (ite (= 0 owner_of_extra_1) ceiling_0 0)
                   (ite (= 0 owner_of_extra_2) ceiling_0 0)
                   (ite (= 1 owner_of_extra_0) ceiling_0 0)
                   (ite (= 1 owner_of_extra_2) ceiling_0 0)
                   ceiling_0*count_2
                   (ite (= 2 owner_of_extra_0) ceiling_0 0)
                   (ite (= 2 owner_of_extra_1) ceiling_0 0)
                   (ite (= 2 owner_of_extra_2) 1 0)))))
(let ((a!3 (and (<= 0 count*quotient_by_2_1)
                (= 0
                   (+ total
                      count*count*quotient_by_2_1
                      (* (- 2) quotient_by_2_3)))
                (not (<= quotient_by_2_1 0))
                a!1
                a!2
                (<= (- 1) count*quotient_by_2_1)
                (<= 0 ceiling_0)
                (<= 0 (+ largest count*quotient_by_2_1))
                (<= 0 quotient_by_2_3)))
      (a!5 (<= a!4
               (+ sum_1
                  count*count_1*quotient_by_2_1
                  (ite (= 1 owner_of_extra_2) quotient_by_2_3 0))))
      (a!6 (<= a!4
               (+ sum_2
                  count*count_2*quotient_by_2_1
                  (ite (= 2 owner_of_extra_2) quotient_by_2_3 0))))
      (a!10 (<= a!9
                (+ sum_1
                   count*count_1*quotient_by_2_1
                   (ite (= 1 owner_of_extra_2) quotient_by_2_3 0))))
      (a!11 (<= a!9
                (+ sum_2
                   count*count_2*quotient_by_2_1
                   (ite (= 2 owner_of_extra_2) quotient_by_2_3 0))))
      (a!13 (<= a!12
                (+ sum_0
                   count*count_0*quotient_by_2_1
                   (ite (= 0 owner_of_extra_2) quotient_by_2_3 0))))
      (a!14 (<= a!12
                (+ sum_2
                   count*count_2*quotient_by_2_1
                   (ite (= 2 owner_of_extra_2) quotient_by_2_3 0))))
      (a!18 (<= a!17
                (+ sum_0
                   count*count_0*quotient_by_2_1
                   (ite (= 0 owner_of_extra_2) quotient_by_2_3 0))))
      (a!19 (<= a!17
                (+ sum_2
                   count*count_2*quotient_by_2_1
                   (ite (= 2 owner_of_extra_2) quotient_by_2_3 0))))
      (a!21 (<= a!20
                (+ sum_0
                   count*count_0*quotient_by_2_1
                   (ite (= 0 owner_of_extra_2) quotient_by_2_3 0))))
      (a!22 (<= a!20
                (+ sum_1
                   count*count_1*quotient_by_2_1
                   (ite (= 1 owner_of_extra_2) quotient_by_2_3 0))))
      (a!26 (<= a!25
                (+ sum_0
                   count*count_0*quotient_by_2_1
                   (ite (= 0 owner_of_extra_2) quotient_by_2_3 0))))
      (a!27 (<= a!25
                (+ sum_1
                   count*count_1*quotient_by_2_1
                   (ite (= 1 owner_of_extra_2) quotient_by_2_3 0)))))
(let ((a!30 (and (or (not (<= 1 count_0)) (and a!5 a!6))
                 (or (not (= 0 owner_of_extra_0)) (and a!7 a!8))
                 (or (not (= 0 owner_of_extra_1)) (and a!7 a!8))
                 (or (not (= 0 owner_of_extra_2)) (and a!10 a!11))
                 (or (not (<= 1 count_1)) (and a!13 a!14))
                 (or (not (= 1 owner_of_extra_0)) (and a!15 a!16))
                 (or (not (= 1 owner_of_extra_1)) (and a!15 a!16))
                 (or (not (= 1 owner_of_extra_2)) (and a!18 a!19))
                 (or (not (<= 1 count_2)) (and a!21 a!22))
                 (or (not (= 2 owner_of_extra_0)) (and a!23 a!24))
                 (or (not (= 2 owner_of_extra_1)) (and a!23 a!24))
                 (or (not (= 2 owner_of_extra_2)) (and a!26 a!27))
                 (or (not (<= rho a!28)) a!29))))
  (or (not a!3) a!30)))))
(check-sat)
