      SUBROUTINE SMOOTH(N, PTR, COL, VAL, STEP, B, BACK, X)
      INTEGER N, PTR(*), COL(*), BACK
      DOUBLE PRECISION VAL(*), STEP(*), B(*), X(0:*)
C
C     SMOOTH takes one Gauss-Seidel sweep for M*X = B.  Each row is
C     summed against the sweep, so that the newest X is needed last.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        STEP   the reciprocals of the diagonal; 0 to skip a row.
C        B      the right side.
C        BACK   0, or 1 for the reverse order.
C        X      the iterate.
C
C     On return
C        X      the next one.
C
      INTEGER I, K
      DOUBLE PRECISION T
C
      IF (BACK .EQ. 0) THEN
         DO 20 I = 1, N
            IF (STEP(I) .EQ. 0.0D0) GO TO 20
            T = B(I)
CGCC$ NOVECTOR
            DO 10 K = PTR(I+1), PTR(I) + 1, -1
               T = T - VAL(K)*X(COL(K))
   10       CONTINUE
            X(I-1) = X(I-1) + STEP(I)*T
   20    CONTINUE
      ELSE
         DO 40 I = N, 1, -1
            IF (STEP(I) .EQ. 0.0D0) GO TO 40
            T = B(I)
CGCC$ NOVECTOR
            DO 30 K = PTR(I) + 1, PTR(I+1)
               T = T - VAL(K)*X(COL(K))
   30       CONTINUE
            X(I-1) = X(I-1) + STEP(I)*T
   40    CONTINUE
      END IF
      RETURN
      END
