      SUBROUTINE GROUND(PASS, N, LEN, COL, VAL, QI, CUT, X, SETS, LOST)
      INTEGER PASS, N, LEN, COL(*), SETS(0:*)
      LOGICAL LOST
      DOUBLE PRECISION VAL(*), QI, CUT, X(0:*)
C
C     GROUND tells a solution from a point so huge that it hides Q.
C     A large X is believed only if the data force it: a chain of tight
C     rows must lead from it to Q, through terms that each stand out
C     from the error of their row.  Call GROUND on every tight row with
C     PASS = 1, which links those terms, and again with PASS = 2.
C
C     On entry
C        PASS   1 or 2; or 3, which is 2 with a stricter LOST.
C        N      the order of the problem.
C        LEN    the number of elements in this row of M.
C        COL    their columns, counted from 0.
C        VAL    their values.
C        QI     this row's element of Q.
C        CUT    a term of this size or less does not stand out.
C        X      the point.
C        SETS   the linked sets, first made by ANCHOR.  N stands for Q.
C
C     On return
C        SETS   with this row's links.
C        LOST   set to true in pass 2, if the large terms of this row
C               are not linked to Q and they hide a term that is.  In
C               pass 3, whether they hide one or not.
C
      INTEGER J, K, LEAD
      EXTERNAL ROOT
C
      LEAD = -1
      IF (ABS(QI) .GT. CUT) LEAD = N
      DO 10 K = 1, LEN
         IF (ABS(VAL(K)*X(COL(K))) .GT. CUT) THEN
            CALL ROOT(SETS, COL(K), J)
            IF (LEAD .LT. 0) LEAD = J
            SETS(MIN(J, LEAD)) = MAX(J, LEAD)
            LEAD = MAX(J, LEAD)
         END IF
   10 CONTINUE
      IF (PASS .EQ. 1 .OR. LEAD .EQ. N) RETURN
      IF (QI .NE. 0.0D0 .OR. PASS .EQ. 3) LOST = .TRUE.
      DO 20 K = 1, LEN
         IF (VAL(K)*X(COL(K)) .NE. 0.0D0) THEN
            CALL ROOT(SETS, COL(K), J)
            IF (J .EQ. N) LOST = .TRUE.
         END IF
   20 CONTINUE
      RETURN
      END
