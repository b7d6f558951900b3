; theorem-9-printed, every-m: unsat means that completeness holds.
(set-logic ALL)
(declare-fun count () Int)
(declare-fun largest () Int)
(declare-fun total () Int)
(declare-fun quotient_by_2_0 () Int)
(declare-fun quotient_by_2_1 () Int)
(declare-fun count*quotient_by_2_0 () Int)
(declare-fun count*count_0*quotient_by_2_0 () Int)
(declare-fun count_0*quotient_by_2_0 () Int)
(declare-fun count*count_0 () Int)
(declare-fun count_0 () Int)
(declare-fun count*count_1*quotient_by_2_0 () Int)
(declare-fun count_1*quotient_by_2_0 () Int)
(declare-fun count*count_1 () Int)
(declare-fun count_1 () Int)
(declare-fun count*count*quotient_by_2_0 () Int)
(declare-fun count*count () Int)
(declare-fun count*quotient_by_2_0*quotient_by_2_1 () Int)
(declare-fun quotient_by_2_0*quotient_by_2_1 () Int)
(declare-fun count*quotient_by_2_1 () Int)
(declare-fun sum_1 () Int)
(declare-fun sum_0 () Int)
(declare-fun least_0 () Int)
(declare-fun least_1 () Int)
(assert (<= 1 count))
(assert (<= 1 largest))
(assert (<= largest total))
(assert (or (= total (* 2 quotient_by_2_0)) (= total (+ 1 (* 2 quotient_by_2_0)))))
(assert (or (= count (* 2 quotient_by_2_1)) (= count (+ 1 (* 2 quotient_by_2_1)))))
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
(assert (or (not (= 0 count_0))
    (= 0
       (+ count_0
          count*count_0
          (* 2 count_0*quotient_by_2_0)
          (* 2 count*count_0*quotient_by_2_0)))))
(assert (let ((a!1 (and (not (<= 0 count_0))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (- 1)
          (+ count_0
             count*count_0
             (* 2 count_0*quotient_by_2_0)
             (* 2 count*count_0*quotient_by_2_0)
             count
             (* 2 quotient_by_2_0)
             (* 2 count*quotient_by_2_0))))))
(assert (let ((a!1 (and (not (<= count_0 0))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ count_0
             count*count_0
             (* 2 count_0*quotient_by_2_0)
             (* 2 count*count_0*quotient_by_2_0))
          (+ 1 count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
(assert (or (not (= 0 count_1))
    (= 0
       (+ count_1
          count*count_1
          (* 2 count_1*quotient_by_2_0)
          (* 2 count*count_1*quotient_by_2_0)))))
(assert (let ((a!1 (and (not (<= 0 count_1))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (- 1)
          (+ count_1
             count*count_1
             (* 2 count_1*quotient_by_2_0)
             (* 2 count*count_1*quotient_by_2_0)
             count
             (* 2 quotient_by_2_0)
             (* 2 count*quotient_by_2_0))))))
(assert (let ((a!1 (and (not (<= count_1 0))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ count_1
             count*count_1
             (* 2 count_1*quotient_by_2_0)
             (* 2 count*count_1*quotient_by_2_0))
          (+ 1 count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
(assert (or (not (= count_0 count_1))
    (= (+ count_0
          count*count_0
          (* 2 count_0*quotient_by_2_0)
          (* 2 count*count_0*quotient_by_2_0))
       (+ count_1
          count*count_1
          (* 2 count_1*quotient_by_2_0)
          (* 2 count*count_1*quotient_by_2_0)))))
(assert (let ((a!1 (and (not (<= count_0 count_1))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ count_0
             count*count_0
             (* 2 count_0*quotient_by_2_0)
             (* 2 count*count_0*quotient_by_2_0))
          (+ 1
             count_1
             count*count_1
             (* 2 count_1*quotient_by_2_0)
             (* 2 count*count_1*quotient_by_2_0)
             count
             (* 2 quotient_by_2_0)
             (* 2 count*quotient_by_2_0))))))
(assert (let ((a!1 (and (not (<= count_1 count_0))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ count_1
             count*count_1
             (* 2 count_1*quotient_by_2_0)
             (* 2 count*count_1*quotient_by_2_0))
          (+ 1
             count_0
             count*count_0
             (* 2 count_0*quotient_by_2_0)
             (* 2 count*count_0*quotient_by_2_0)
             count
             (* 2 quotient_by_2_0)
             (* 2 count*quotient_by_2_0))))))
(assert (or (not (= (* 2 count_0) count))
    (= (+ (* 2 count_0)
          (* 2 count*count_0)
          (* 4 count_0*quotient_by_2_0)
          (* 4 count*count_0*quotient_by_2_0))
       (+ count
          count*count
          (* 2 count*quotient_by_2_0)
          (* 2 count*count*quotient_by_2_0)))))
(assert (let ((a!1 (and (not (<= (* 2 count_0) count))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ (* 2 count_0)
             (* 2 count*count_0)
             (* 4 count_0*quotient_by_2_0)
             (* 4 count*count_0*quotient_by_2_0))
          (+ 1
             (* 2 count)
             count*count
             (* 4 count*quotient_by_2_0)
             (* 2 count*count*quotient_by_2_0)
             (* 2 quotient_by_2_0))))))
(assert (let ((a!1 (not (<= (+ count (* (- 2) count_0)) 0))))
(let ((a!2 (and a!1
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!2)
      (>= (+ (* (- 2) count_0)
             count*count
             (* (- 2) count*count_0)
             (* (- 4) count_0*quotient_by_2_0)
             (* 2 count*count*quotient_by_2_0)
             (* (- 4) count*count_0*quotient_by_2_0))
          (+ 1 (* 2 quotient_by_2_0)))))))
(assert (or (not (= count_0 quotient_by_2_1))
    (= (+ count_0
          count*count_0
          (* 2 count_0*quotient_by_2_0)
          (* 2 count*count_0*quotient_by_2_0))
       (+ quotient_by_2_1
          count*quotient_by_2_1
          (* 2 quotient_by_2_0*quotient_by_2_1)
          (* 2 count*quotient_by_2_0*quotient_by_2_1)))))
(assert (let ((a!1 (and (not (<= count_0 quotient_by_2_1))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ count_0
             count*count_0
             (* 2 count_0*quotient_by_2_0)
             (* 2 count*count_0*quotient_by_2_0))
          (+ 1
             quotient_by_2_1
             count*quotient_by_2_1
             (* 2 quotient_by_2_0*quotient_by_2_1)
             (* 2 count*quotient_by_2_0*quotient_by_2_1)
             count
             (* 2 quotient_by_2_0)
             (* 2 count*quotient_by_2_0))))))
(assert (let ((a!1 (and (not (<= quotient_by_2_1 count_0))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ quotient_by_2_1
             count*quotient_by_2_1
             (* 2 quotient_by_2_0*quotient_by_2_1)
             (* 2 count*quotient_by_2_0*quotient_by_2_1))
          (+ 1
             count_0
             count*count_0
             (* 2 count_0*quotient_by_2_0)
             (* 2 count*count_0*quotient_by_2_0)
             count
             (* 2 quotient_by_2_0)
             (* 2 count*quotient_by_2_0))))))
(assert (let ((a!1 (not (= (+ count (* (- 1) count_0)) quotient_by_2_1))))
  (or a!1
      (= (+ count
            (* (- 1) count_0)
            count*count
            (* (- 1) count*count_0)
            (* 2 count*quotient_by_2_0)
            (* (- 2) count_0*quotient_by_2_0)
            (* 2 count*count*quotient_by_2_0)
            (* (- 2) count*count_0*quotient_by_2_0))
         (+ quotient_by_2_1
            count*quotient_by_2_1
            (* 2 quotient_by_2_0*quotient_by_2_1)
            (* 2 count*quotient_by_2_0*quotient_by_2_1))))))
(assert (let ((a!1 (not (<= (+ count (* (- 1) count_0)) quotient_by_2_1))))
(let ((a!2 (and a!1
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!2)
      (>= (+ (* (- 1) count_0)
             count*count
             (* (- 1) count*count_0)
             (* (- 2) count_0*quotient_by_2_0)
             (* 2 count*count*quotient_by_2_0)
             (* (- 2) count*count_0*quotient_by_2_0))
          (+ 1
             quotient_by_2_1
             count*quotient_by_2_1
             (* 2 quotient_by_2_0*quotient_by_2_1)
             (* 2 count*quotient_by_2_0*quotient_by_2_1)
             (* 2 quotient_by_2_0)))))))
(assert (let ((a!1 (not (<= quotient_by_2_1 (+ count (* (- 1) count_0))))))
(let ((a!2 (and a!1
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!2)
      (>= (+ quotient_by_2_1
             count*quotient_by_2_1
             (* 2 quotient_by_2_0*quotient_by_2_1)
             (* 2 count*quotient_by_2_0*quotient_by_2_1))
          (+ 1
             (* 2 count)
             (* (- 1) count_0)
             count*count
             (* (- 1) count*count_0)
             (* 4 count*quotient_by_2_0)
             (* (- 2) count_0*quotient_by_2_0)
             (* 2 count*count*quotient_by_2_0)
             (* (- 2) count*count_0*quotient_by_2_0)
             (* 2 quotient_by_2_0)))))))
(assert (or (not (= (* 2 count_1) count))
    (= (+ (* 2 count_1)
          (* 2 count*count_1)
          (* 4 count_1*quotient_by_2_0)
          (* 4 count*count_1*quotient_by_2_0))
       (+ count
          count*count
          (* 2 count*quotient_by_2_0)
          (* 2 count*count*quotient_by_2_0)))))
(assert (let ((a!1 (and (not (<= (* 2 count_1) count))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ (* 2 count_1)
             (* 2 count*count_1)
             (* 4 count_1*quotient_by_2_0)
             (* 4 count*count_1*quotient_by_2_0))
          (+ 1
             (* 2 count)
             count*count
             (* 4 count*quotient_by_2_0)
             (* 2 count*count*quotient_by_2_0)
             (* 2 quotient_by_2_0))))))
(assert (let ((a!1 (not (<= (+ count (* (- 2) count_1)) 0))))
(let ((a!2 (and a!1
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!2)
      (>= (+ (* (- 2) count_1)
             count*count
             (* (- 2) count*count_1)
             (* (- 4) count_1*quotient_by_2_0)
             (* 2 count*count*quotient_by_2_0)
             (* (- 4) count*count_1*quotient_by_2_0))
          (+ 1 (* 2 quotient_by_2_0)))))))
(assert (or (not (= count_1 quotient_by_2_1))
    (= (+ count_1
          count*count_1
          (* 2 count_1*quotient_by_2_0)
          (* 2 count*count_1*quotient_by_2_0))
       (+ quotient_by_2_1
          count*quotient_by_2_1
          (* 2 quotient_by_2_0*quotient_by_2_1)
          (* 2 count*quotient_by_2_0*quotient_by_2_1)))))
(assert (let ((a!1 (and (not (<= count_1 quotient_by_2_1))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ count_1
             count*count_1
             (* 2 count_1*quotient_by_2_0)
             (* 2 count*count_1*quotient_by_2_0))
          (+ 1
             quotient_by_2_1
             count*quotient_by_2_1
             (* 2 quotient_by_2_0*quotient_by_2_1)
             (* 2 count*quotient_by_2_0*quotient_by_2_1)
             count
             (* 2 quotient_by_2_0)
             (* 2 count*quotient_by_2_0))))))
(assert (let ((a!1 (and (not (<= quotient_by_2_1 count_1))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ quotient_by_2_1
             count*quotient_by_2_1
             (* 2 quotient_by_2_0*quotient_by_2_1)
             (* 2 count*quotient_by_2_0*quotient_by_2_1))
          (+ 1
             count_1
             count*count_1
             (* 2 count_1*quotient_by_2_0)
             (* 2 count*count_1*quotient_by_2_0)
             count
             (* 2 quotient_by_2_0)
             (* 2 count*quotient_by_2_0))))))
(assert (let ((a!1 (not (= (+ count (* (- 1) count_1)) quotient_by_2_1))))
  (or a!1
      (= (+ count
            (* (- 1) count_1)
            count*count
            (* (- 1) count*count_1)
            (* 2 count*quotient_by_2_0)
            (* (- 2) count_1*quotient_by_2_0)
            (* 2 count*count*quotient_by_2_0)
            (* (- 2) count*count_1*quotient_by_2_0))
         (+ quotient_by_2_1
            count*quotient_by_2_1
            (* 2 quotient_by_2_0*quotient_by_2_1)
            (* 2 count*quotient_by_2_0*quotient_by_2_1))))))
(assert (let ((a!1 (not (<= (+ count (* (- 1) count_1)) quotient_by_2_1))))
(let ((a!2 (and a!1
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!2)
      (>= (+ (* (- 1) count_1)
             count*count
             (* (- 1) count*count_1)
             (* (- 2) count_1*quotient_by_2_0)
             (* 2 count*count*quotient_by_2_0)
             (* (- 2) count*count_1*quotient_by_2_0))
          (+ 1
             quotient_by_2_1
             count*quotient_by_2_1
             (* 2 quotient_by_2_0*quotient_by_2_1)
             (* 2 count*quotient_by_2_0*quotient_by_2_1)
             (* 2 quotient_by_2_0)))))))
(assert (let ((a!1 (not (<= quotient_by_2_1 (+ count (* (- 1) count_1))))))
(let ((a!2 (and a!1
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!2)
      (>= (+ quotient_by_2_1
             count*quotient_by_2_1
             (* 2 quotient_by_2_0*quotient_by_2_1)
             (* 2 count*quotient_by_2_0*quotient_by_2_1))
          (+ 1
             (* 2 count)
             (* (- 1) count_1)
             count*count
             (* (- 1) count*count_1)
             (* 4 count*quotient_by_2_0)
             (* (- 2) count_1*quotient_by_2_0)
             (* 2 count*count*quotient_by_2_0)
             (* (- 2) count*count_1*quotient_by_2_0)
             (* 2 quotient_by_2_0)))))))
(assert (or (not (= count (+ count_0 count_1)))
    (= (+ count
          count*count
          (* 2 count*quotient_by_2_0)
          (* 2 count*count*quotient_by_2_0))
       (+ count_0
          count_1
          count*count_0
          count*count_1
          (* 2 count_0*quotient_by_2_0)
          (* 2 count_1*quotient_by_2_0)
          (* 2 count*count_0*quotient_by_2_0)
          (* 2 count*count_1*quotient_by_2_0)))))
(assert (let ((a!1 (and (not (<= count (+ count_0 count_1)))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ count*count (* 2 count*count*quotient_by_2_0))
          (+ 1
             count_0
             count_1
             count*count_0
             count*count_1
             (* 2 count_0*quotient_by_2_0)
             (* 2 count_1*quotient_by_2_0)
             (* 2 count*count_0*quotient_by_2_0)
             (* 2 count*count_1*quotient_by_2_0)
             (* 2 quotient_by_2_0))))))
(assert (let ((a!1 (and (not (<= (+ count_0 count_1) count))
                (<= (- 1)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0))))))
  (or (not a!1)
      (>= (+ count_0
             count_1
             count*count_0
             count*count_1
             (* 2 count_0*quotient_by_2_0)
             (* 2 count_1*quotient_by_2_0)
             (* 2 count*count_0*quotient_by_2_0)
             (* 2 count*count_1*quotient_by_2_0))
          (+ 1
             (* 2 count)
             count*count
             (* 4 count*quotient_by_2_0)
             (* 2 count*count*quotient_by_2_0)
             (* 2 quotient_by_2_0))))))
(assert (= (+ count_0 count_1) count))
(assert (= (+ sum_0 sum_1) total))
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
(assert (or (and (= 1 count_0) (= sum_0 largest))
    (and (<= 2 count_0) (>= sum_0 (+ largest least_0)))
    (and (= 1 count_1) (= sum_1 largest))
    (and (<= 2 count_1) (>= sum_1 (+ largest least_1)))))
(assert (= sum_0 quotient_by_2_0))
(assert (= sum_1 quotient_by_2_0))
(assert (= count_0 count_1))
(assert (let ((a!1 (and (<= (- 2)
                    (+ count (* 2 quotient_by_2_0) (* 2 count*quotient_by_2_0)))
                (<= (- 1)
                    (+ largest
                       count
                       (* 2 quotient_by_2_0)
                       (* 2 count*quotient_by_2_0)))
                (<= (- 1) quotient_by_2_0)))
      (a!2 (+ sum_1
              count_1
              count*count_1
              (* 2 count_1*quotient_by_2_0)
              (* 2 count*count_1*quotient_by_2_0)))
      (a!4 (or (not (<= 1 count_1))
               (<= (+ sum_1
                      count_1
                      count*count_1
                      (* 2 count_1*quotient_by_2_0)
                      (* 2 count*count_1*quotient_by_2_0)
                      (* (- 1) least_1)
                      (* (- 1) count)
                      (* (- 3) quotient_by_2_0)
                      (* (- 2) count*quotient_by_2_0))
                   (+ 2
                      sum_0
                      count_0
                      count*count_0
                      (* 2 count_0*quotient_by_2_0)
                      (* 2 count*count_0*quotient_by_2_0))))))
(let ((a!3 (or (not (<= 1 count_0))
               (<= (+ sum_0
                      count_0
                      count*count_0
                      (* 2 count_0*quotient_by_2_0)
                      (* 2 count*count_0*quotient_by_2_0)
                      (* (- 1) quotient_by_2_0)
                      (* (- 1) least_0)
                      (* (- 1) count)
                      (* (- 2) count*quotient_by_2_0))
                   a!2))))
(let ((a!5 (and a!3
                (<= (+ sum_0
                       count_0
                       count*count_0
                       (* 2 count_0*quotient_by_2_0)
                       (* 2 count*count_0*quotient_by_2_0))
                    a!2)
                a!4
                (<= a!2
                    (+ quotient_by_2_1
                       count*quotient_by_2_1
                       (* 2 quotient_by_2_0*quotient_by_2_1)
                       (* 2 count*quotient_by_2_0*quotient_by_2_1)
                       quotient_by_2_0)))))
  (or (= 1 (+ total (* (- 2) quotient_by_2_0)))
      (= 1 (+ count (* (- 2) quotient_by_2_1)))
      (not (<= largest quotient_by_2_0))
      (not a!1)
      (not a!5))))))
(check-sat)
