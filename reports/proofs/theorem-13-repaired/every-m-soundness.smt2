; theorem-13-repaired, every-m: unsat means that soundness holds.
(set-logic ALL)
(declare-fun count () Int)
(declare-fun largest () Int)
(declare-fun total () Int)
(declare-fun quotient_by_2_0 () Int)
(declare-fun quotient_by_2_1 () Int)
(declare-fun quotient_by_2_2 () Int)
(declare-fun count*count*quotient_by_2_0 () Int)
(declare-fun count*ratio_0 () Real)
(declare-fun count*quotient_by_2_0 () Int)
(declare-fun count*quotient_by_2_0*quotient_by_2_1 () Int)
(declare-fun count*largest () Int)
(declare-fun count*count_0*quotient_by_2_0 () Int)
(declare-fun count_0 () Int)
(declare-fun count*count_1*quotient_by_2_0 () Int)
(declare-fun count_1 () Int)
(declare-fun count*count_2*quotient_by_2_0 () Int)
(declare-fun count_2 () Int)
(declare-fun ratio_0 () Real)
(declare-fun sum_2 () Int)
(declare-fun sum_1 () Int)
(declare-fun sum_0 () Int)
(declare-fun least_0 () Int)
(declare-fun least_1 () Int)
(declare-fun least_2 () Int)
(declare-fun owner_of_extra_0 () Int)
(declare-fun owner_of_extra_1 () Int)
(assert (<= 1 count))
(assert (<= 1 largest))
(assert (<= largest total))
(assert (or (= total (* 2 quotient_by_2_0)) (= total (+ 1 (* 2 quotient_by_2_0)))))
(assert (or (= count (* 2 quotient_by_2_1)) (= count (+ 1 (* 2 quotient_by_2_1)))))
(assert (or (= (+ total count*count*quotient_by_2_0) (* 2 quotient_by_2_2))
    (= (+ total count*count*quotient_by_2_0) (+ 1 (* 2 quotient_by_2_2)))))
(assert (or (= 0 count) (= count*ratio_0 (* 2.0 (to_real quotient_by_2_2)))))
(assert (or (not (<= 0 quotient_by_2_0)) (>= quotient_by_2_0 0)))
(assert (or (not (= 0 count)) (= 0 count*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= 0 count)) (<= 0 quotient_by_2_0)))))
  (or a!1 (>= 0 (+ count*quotient_by_2_0 quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= count 0)) (<= 0 quotient_by_2_0)))))
  (or a!1 (>= count*quotient_by_2_0 quotient_by_2_0))))
(assert (or (not (= 1 count)) (= quotient_by_2_0 count*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= 1 count)) (<= 0 quotient_by_2_0)))))
  (or a!1 (>= 0 count*quotient_by_2_0))))
(assert (let ((a!1 (not (and (not (<= count 1)) (<= 0 quotient_by_2_0)))))
  (or a!1 (>= count*quotient_by_2_0 (* 2 quotient_by_2_0)))))
(assert (or (not (= 2 count)) (= (* 2 quotient_by_2_0) count*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= 2 count)) (<= 0 quotient_by_2_0)))))
  (or a!1 (>= quotient_by_2_0 count*quotient_by_2_0))))
(assert (let ((a!1 (not (and (not (<= count 2)) (<= 0 quotient_by_2_0)))))
  (or a!1 (>= count*quotient_by_2_0 (* 3 quotient_by_2_0)))))
(assert (or (not (= count (* 2 quotient_by_2_1)))
    (= count*count*quotient_by_2_0 (* 2 count*quotient_by_2_0*quotient_by_2_1))))
(assert (let ((a!1 (and (not (<= count (* 2 quotient_by_2_1)))
                (<= 0 count*quotient_by_2_0))))
  (or (not a!1)
      (>= count*count*quotient_by_2_0
          (+ (* 2 count*quotient_by_2_0*quotient_by_2_1) count*quotient_by_2_0)))))
(assert (let ((a!1 (and (not (<= (* 2 quotient_by_2_1) count))
                (<= 0 count*quotient_by_2_0))))
  (or (not a!1)
      (>= (* 2 count*quotient_by_2_0*quotient_by_2_1)
          (+ count*count*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (or (not (= largest quotient_by_2_0)) (= count*largest count*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= largest quotient_by_2_0)) (<= 0 count)))))
  (or a!1 (>= count*largest (+ count*quotient_by_2_0 count)))))
(assert (let ((a!1 (not (and (not (<= quotient_by_2_0 largest)) (<= 0 count)))))
  (or a!1 (>= count*quotient_by_2_0 (+ count*largest count)))))
(assert (or (not (= 0 count_0)) (= 0 count*count_0*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= 0 count_0)) (<= 0 count*quotient_by_2_0)))))
  (or a!1 (>= 0 (+ count*count_0*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= count_0 0)) (<= 0 count*quotient_by_2_0)))))
  (or a!1 (>= count*count_0*quotient_by_2_0 count*quotient_by_2_0))))
(assert (or (not (= 0 count_1)) (= 0 count*count_1*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= 0 count_1)) (<= 0 count*quotient_by_2_0)))))
  (or a!1 (>= 0 (+ count*count_1*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= count_1 0)) (<= 0 count*quotient_by_2_0)))))
  (or a!1 (>= count*count_1*quotient_by_2_0 count*quotient_by_2_0))))
(assert (or (not (= 0 count_2)) (= 0 count*count_2*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= 0 count_2)) (<= 0 count*quotient_by_2_0)))))
  (or a!1 (>= 0 (+ count*count_2*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= count_2 0)) (<= 0 count*quotient_by_2_0)))))
  (or a!1 (>= count*count_2*quotient_by_2_0 count*quotient_by_2_0))))
(assert (or (not (= count_0 count_1))
    (= count*count_0*quotient_by_2_0 count*count_1*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= count_0 count_1)) (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*count_0*quotient_by_2_0
          (+ count*count_1*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= count_1 count_0)) (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*count_1*quotient_by_2_0
          (+ count*count_0*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (or (not (= count_0 count_2))
    (= count*count_0*quotient_by_2_0 count*count_2*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= count_0 count_2)) (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*count_0*quotient_by_2_0
          (+ count*count_2*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= count_2 count_0)) (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*count_2*quotient_by_2_0
          (+ count*count_0*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (or (not (= count_1 count_2))
    (= count*count_1*quotient_by_2_0 count*count_2*quotient_by_2_0)))
(assert (let ((a!1 (not (and (not (<= count_1 count_2)) (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*count_1*quotient_by_2_0
          (+ count*count_2*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= count_2 count_1)) (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*count_2*quotient_by_2_0
          (+ count*count_1*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (or (not (= (* 2 count_0) count))
    (= (* 2 count*count_0*quotient_by_2_0) count*count*quotient_by_2_0)))
(assert (let ((a!1 (and (not (<= (* 2 count_0) count)) (<= 0 count*quotient_by_2_0))))
  (or (not a!1)
      (>= (* 2 count*count_0*quotient_by_2_0)
          (+ count*count*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (<= (+ count (* (- 2) count_0)) 0))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_0)))
      (>= (+ count*count*quotient_by_2_0
             (* (- 2) count*count_0*quotient_by_2_0))
          count*quotient_by_2_0))))
(assert (or (not (= count_0 quotient_by_2_1))
    (= count*count_0*quotient_by_2_0 count*quotient_by_2_0*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= count_0 quotient_by_2_1))
                     (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*count_0*quotient_by_2_0
          (+ count*quotient_by_2_0*quotient_by_2_1 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= quotient_by_2_1 count_0))
                     (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*quotient_by_2_0*quotient_by_2_1
          (+ count*count_0*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (= (+ count (* (- 1) count_0)) quotient_by_2_1))))
  (or a!1
      (= (+ count*count*quotient_by_2_0 (* (- 1) count*count_0*quotient_by_2_0))
         count*quotient_by_2_0*quotient_by_2_1))))
(assert (let ((a!1 (not (<= (+ count (* (- 1) count_0)) quotient_by_2_1))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_0)))
      (>= (+ count*count*quotient_by_2_0
             (* (- 1) count*count_0*quotient_by_2_0))
          (+ count*quotient_by_2_0*quotient_by_2_1 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (<= quotient_by_2_1 (+ count (* (- 1) count_0))))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_0)))
      (>= count*quotient_by_2_0*quotient_by_2_1
          (+ count*count*quotient_by_2_0
             (* (- 1) count*count_0*quotient_by_2_0)
             count*quotient_by_2_0)))))
(assert (or (not (= (* 2 count_1) count))
    (= (* 2 count*count_1*quotient_by_2_0) count*count*quotient_by_2_0)))
(assert (let ((a!1 (and (not (<= (* 2 count_1) count)) (<= 0 count*quotient_by_2_0))))
  (or (not a!1)
      (>= (* 2 count*count_1*quotient_by_2_0)
          (+ count*count*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (<= (+ count (* (- 2) count_1)) 0))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_0)))
      (>= (+ count*count*quotient_by_2_0
             (* (- 2) count*count_1*quotient_by_2_0))
          count*quotient_by_2_0))))
(assert (or (not (= count_1 quotient_by_2_1))
    (= count*count_1*quotient_by_2_0 count*quotient_by_2_0*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= count_1 quotient_by_2_1))
                     (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*count_1*quotient_by_2_0
          (+ count*quotient_by_2_0*quotient_by_2_1 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= quotient_by_2_1 count_1))
                     (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*quotient_by_2_0*quotient_by_2_1
          (+ count*count_1*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (= (+ count (* (- 1) count_1)) quotient_by_2_1))))
  (or a!1
      (= (+ count*count*quotient_by_2_0 (* (- 1) count*count_1*quotient_by_2_0))
         count*quotient_by_2_0*quotient_by_2_1))))
(assert (let ((a!1 (not (<= (+ count (* (- 1) count_1)) quotient_by_2_1))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_0)))
      (>= (+ count*count*quotient_by_2_0
             (* (- 1) count*count_1*quotient_by_2_0))
          (+ count*quotient_by_2_0*quotient_by_2_1 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (<= quotient_by_2_1 (+ count (* (- 1) count_1))))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_0)))
      (>= count*quotient_by_2_0*quotient_by_2_1
          (+ count*count*quotient_by_2_0
             (* (- 1) count*count_1*quotient_by_2_0)
             count*quotient_by_2_0)))))
(assert (or (not (= (* 2 count_2) count))
    (= (* 2 count*count_2*quotient_by_2_0) count*count*quotient_by_2_0)))
(assert (let ((a!1 (and (not (<= (* 2 count_2) count)) (<= 0 count*quotient_by_2_0))))
  (or (not a!1)
      (>= (* 2 count*count_2*quotient_by_2_0)
          (+ count*count*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (<= (+ count (* (- 2) count_2)) 0))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_0)))
      (>= (+ count*count*quotient_by_2_0
             (* (- 2) count*count_2*quotient_by_2_0))
          count*quotient_by_2_0))))
(assert (or (not (= count_2 quotient_by_2_1))
    (= count*count_2*quotient_by_2_0 count*quotient_by_2_0*quotient_by_2_1)))
(assert (let ((a!1 (not (and (not (<= count_2 quotient_by_2_1))
                     (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*count_2*quotient_by_2_0
          (+ count*quotient_by_2_0*quotient_by_2_1 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (and (not (<= quotient_by_2_1 count_2))
                     (<= 0 count*quotient_by_2_0)))))
  (or a!1
      (>= count*quotient_by_2_0*quotient_by_2_1
          (+ count*count_2*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (= (+ count (* (- 1) count_2)) quotient_by_2_1))))
  (or a!1
      (= (+ count*count*quotient_by_2_0 (* (- 1) count*count_2*quotient_by_2_0))
         count*quotient_by_2_0*quotient_by_2_1))))
(assert (let ((a!1 (not (<= (+ count (* (- 1) count_2)) quotient_by_2_1))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_0)))
      (>= (+ count*count*quotient_by_2_0
             (* (- 1) count*count_2*quotient_by_2_0))
          (+ count*quotient_by_2_0*quotient_by_2_1 count*quotient_by_2_0)))))
(assert (let ((a!1 (not (<= quotient_by_2_1 (+ count (* (- 1) count_2))))))
  (or (not (and a!1 (<= 0 count*quotient_by_2_0)))
      (>= count*quotient_by_2_0*quotient_by_2_1
          (+ count*count*quotient_by_2_0
             (* (- 1) count*count_2*quotient_by_2_0)
             count*quotient_by_2_0)))))
(assert (or (not (= count (+ count_0 count_1 count_2)))
    (= count*count*quotient_by_2_0
       (+ count*count_0*quotient_by_2_0
          count*count_1*quotient_by_2_0
          count*count_2*quotient_by_2_0))))
(assert (let ((a!1 (and (not (<= count (+ count_0 count_1 count_2)))
                (<= 0 count*quotient_by_2_0))))
  (or (not a!1)
      (>= count*count*quotient_by_2_0
          (+ count*count_0*quotient_by_2_0
             count*count_1*quotient_by_2_0
             count*count_2*quotient_by_2_0
             count*quotient_by_2_0)))))
(assert (let ((a!1 (and (not (<= (+ count_0 count_1 count_2) count))
                (<= 0 count*quotient_by_2_0))))
  (or (not a!1)
      (>= (+ count*count_0*quotient_by_2_0
             count*count_1*quotient_by_2_0
             count*count_2*quotient_by_2_0)
          (+ count*count*quotient_by_2_0 count*quotient_by_2_0)))))
(assert (let ((a!1 (<= ratio_0
               (+ (to_real largest)
                  (to_real count*quotient_by_2_0)
                  (* (- 1.0) (to_real quotient_by_2_0)))))
      (a!3 (<= count*ratio_0
               (+ (to_real count*largest)
                  (to_real count*count*quotient_by_2_0)
                  (* (- 1.0) (to_real count*quotient_by_2_0))))))
(let ((a!2 (not (and a!1 (not (<= count 0))))))
  (or a!2 a!3))))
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
(assert (let ((a!1 (or (= 1 (+ count (* (- 2) quotient_by_2_1)))
               (= 1 (+ total (* (- 2) quotient_by_2_0)))
               (not (<= largest quotient_by_2_0)))))
  (not a!1)))
(assert (let ((a!1 (and (= largest quotient_by_2_0)
                (= (+ total (* (- 1) largest)) quotient_by_2_0)
                (= 2 count)))
      (a!2 (and (= sum_2 quotient_by_2_0)
                (= (+ total (* (- 1) sum_2)) quotient_by_2_0)
                (= (* 2 count_2) count)))
      (a!3 (and (= sum_0 quotient_by_2_0)
                (= (+ total (* (- 1) sum_0)) quotient_by_2_0)
                (= (* 2 count_0) count)))
      (a!4 (and (= sum_1 quotient_by_2_0)
                (= (+ total (* (- 1) sum_1)) quotient_by_2_0)
                (= (* 2 count_1) count))))
  (not (or a!1 a!2 a!3 a!4))))
(assert (<= 0 owner_of_extra_0))
(assert (not (<= 3 owner_of_extra_0)))
(assert (<= 0 owner_of_extra_1))
(assert (not (<= 3 owner_of_extra_1)))
(assert (let ((a!1 (not (<= total (+ count*largest (* (- 1) count*quotient_by_2_0)))))
      (a!2 (not (= 1
                   (+ total
                      count*count*quotient_by_2_0
                      (* (- 2) quotient_by_2_2)))))
      (a!4 (+ sum_0
              count*count_0*quotient_by_2_0
              (ite (= 0 owner_of_extra_0) quotient_by_2_2 0)
              (ite (= 0 owner_of_extra_1) quotient_by_2_2 0)
              (* (- 1) least_0)
              (* (- 1) count*quotient_by_2_0)))
      (a!5 (+ sum_1
              count*count_1*quotient_by_2_0
              (ite (= 1 owner_of_extra_0) quotient_by_2_2 0)
              (ite (= 1 owner_of_extra_1) quotient_by_2_2 0)))
      (a!6 (+ sum_2
              count*count_2*quotient_by_2_0
              (ite (= 2 owner_of_extra_0) quotient_by_2_2 0)
              (ite (= 2 owner_of_extra_1) quotient_by_2_2 0)))
      (a!7 (+ sum_0
              count*count_0*quotient_by_2_0
              (ite (= 0 owner_of_extra_0) quotient_by_2_2 0)
              (ite (= 0 owner_of_extra_1) quotient_by_2_2 0)
              (* (- 1) quotient_by_2_2)))
      (a!8 (+ sum_1
              count*count_1*quotient_by_2_0
              (ite (= 1 owner_of_extra_0) quotient_by_2_2 0)
              (ite (= 1 owner_of_extra_1) quotient_by_2_2 0)
              (* (- 1) least_1)
              (* (- 1) count*quotient_by_2_0)))
      (a!9 (+ sum_0
              count*count_0*quotient_by_2_0
              (ite (= 0 owner_of_extra_0) quotient_by_2_2 0)
              (ite (= 0 owner_of_extra_1) quotient_by_2_2 0)))
      (a!10 (+ sum_1
               count*count_1*quotient_by_2_0
               (ite (= 1 owner_of_extra_0) quotient_by_2_2 0)
               (ite (= 1 owner_of_extra_1) quotient_by_2_2 0)
               (* (- 1) quotient_by_2_2)))
      (a!11 (+ sum_2
               count*count_2*quotient_by_2_0
               (ite (= 2 owner_of_extra_0) quotient_by_2_2 0)
               (ite (= 2 owner_of_extra_1) quotient_by_2_2 0)
               (* (- 1) least_2)
               (* (- 1) count*quotient_by_2_0)))
      (a!12 (+ sum_2
               count*count_2*quotient_by_2_0
               (ite (= 2 owner_of_extra_0) quotient_by_2_2 0)
               (ite (= 2 owner_of_extra_1) quotient_by_2_2 0)
               (* (- 1) quotient_by_2_2)))
      (a!13 (+ (to_real sum_1)
               (to_real count*count_1*quotient_by_2_0)
               (to_real (ite (= 1 owner_of_extra_0) quotient_by_2_2 0))
               (to_real (ite (= 1 owner_of_extra_1) quotient_by_2_2 0))
               (to_real sum_2)
               (to_real count*count_2*quotient_by_2_0)
               (to_real (ite (= 2 owner_of_extra_0) quotient_by_2_2 0))
               (to_real (ite (= 2 owner_of_extra_1) quotient_by_2_2 0))))
      (a!15 (<= (+ sum_1
                   count*count_1*quotient_by_2_0
                   (ite (= 1 owner_of_extra_0) quotient_by_2_2 0)
                   (ite (= 1 owner_of_extra_1) quotient_by_2_2 0)
                   sum_2
                   count*count_2*quotient_by_2_0
                   (ite (= 2 owner_of_extra_0) quotient_by_2_2 0)
                   (ite (= 2 owner_of_extra_1) quotient_by_2_2 0))
                (* 2 quotient_by_2_2))))
(let ((a!3 (and (<= 0 count*quotient_by_2_0)
                (= 0
                   (+ total
                      count*count*quotient_by_2_0
                      (* (- 2) quotient_by_2_2)))
                (not (<= quotient_by_2_0 0))
                a!1
                a!2
                (<= (- 1) count*quotient_by_2_0)
                (<= 0 (+ largest count*quotient_by_2_0))
                (<= 0 quotient_by_2_2)))
      (a!14 (<= (+ (* (/ 8.0 3.0) (to_real quotient_by_2_2))
                   (* (- 1.0) ratio_0)
                   (* (- 1.0) (to_real quotient_by_2_0)))
                a!13)))
(let ((a!16 (and (or (not (<= 1 count_0)) (and (<= a!4 a!5) (<= a!4 a!6)))
                 (or (not (= 0 owner_of_extra_0))
                     (and (<= a!7 a!5) (<= a!7 a!6)))
                 (or (not (= 0 owner_of_extra_1))
                     (and (<= a!7 a!5) (<= a!7 a!6)))
                 (or (not (<= 1 count_1)) (and (<= a!8 a!9) (<= a!8 a!6)))
                 (or (not (= 1 owner_of_extra_0))
                     (and (<= a!10 a!9) (<= a!10 a!6)))
                 (or (not (= 1 owner_of_extra_1))
                     (and (<= a!10 a!9) (<= a!10 a!6)))
                 (or (not (<= 1 count_2)) (and (<= a!11 a!9) (<= a!11 a!5)))
                 (or (not (= 2 owner_of_extra_0))
                     (and (<= a!12 a!9) (<= a!12 a!5)))
                 (or (not (= 2 owner_of_extra_1))
                     (and (<= a!12 a!9) (<= a!12 a!5)))
                 (or (not a!14) a!15))))
  (or (not a!3) a!16)))))
(check-sat)
