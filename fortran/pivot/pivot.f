      SUBROUTINE PIVOT(N, T, LDT, PLACE, BASIC, ROW, LABEL, COL)
      INTEGER N, LDT, PLACE(-N:N), BASIC(*), ROW, LABEL
      DOUBLE PRECISION T(LDT,0:*), COL(*)
C
C     PIVOT exchanges a basic variable with a nonbasic one.
C
C     On entry
C        N, T, LDT, PLACE, BASIC  the tableau; see TABLO.
C        ROW    the row of the variable that leaves.
C        LABEL  the label of the one that enters.
C        COL    workspace of length LDT.
C
C     On return
C        T, PLACE, BASIC  the new tableau.
C
      INTEGER C, I, J, K, M
      DOUBLE PRECISION F1, F2, R
C
      M = 4*(LDT/4)
      C = PLACE(LABEL)
      R = 1.0D0/T(ROW,C)
      DO 10 I = 1, M
         COL(I) = T(I,C)*R
   10 CONTINUE
C     Two columns at a time, after column 0 if their number is odd.
      K = MOD(N, 2)
      IF (K .EQ. 1) THEN
         F1 = T(ROW,0)
         DO 20 I = 1, M
            T(I,0) = T(I,0) - COL(I)*F1
   20    CONTINUE
         T(ROW,0) = -F1*R
      END IF
      DO 40 J = K, N, 2
         F1 = T(ROW,J)
         F2 = T(ROW,J+1)
         IF (F1 .NE. 0.0D0 .OR. F2 .NE. 0.0D0) THEN
CGCC$ IVDEP
            DO 30 I = 1, M
               T(I,J) = T(I,J) - COL(I)*F1
               T(I,J+1) = T(I,J+1) - COL(I)*F2
   30       CONTINUE
            T(ROW,J) = -F1*R
            T(ROW,J+1) = -F2*R
         END IF
   40 CONTINUE
      DO 50 I = 1, M
         T(I,C) = COL(I)
   50 CONTINUE
      T(ROW,C) = R
      PLACE(BASIC(ROW)) = C
      PLACE(LABEL) = -ROW
      BASIC(ROW) = LABEL
      RETURN
      END
