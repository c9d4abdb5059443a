      SUBROUTINE SMOOTH(N, PTR, COL, VAL, STEP, B, BACK, X)
      INTEGER N, PTR(*), COL(*), BACK
      DOUBLE PRECISION VAL(*), STEP(*), B(*), X(0:*)
C
C     SMOOTH takes one Gauss-Seidel sweep for M*X = B, in four runs of
C     rows that take turns; see PSOR.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see SCHECK.
C        STEP   the reciprocals of the diagonal; 0 to skip a row.
C        B      the right side.
C        BACK   0, or 1 for the reverse order.
C        X      the iterate.
C
C     On return
C        X      the next one.
C
      INTEGER I, II, J, K, RUN
      DOUBLE PRECISION T
C
      RUN = (N + 3)/4
      DO 30 J = 0, RUN - 1
         DO 20 II = J, 4*RUN - 1, RUN
            I = 1 + II + BACK*((4*RUN - 1 - II) - II)
            IF (I .GT. N) GO TO 20
            IF (STEP(I) .EQ. 0.0D0) GO TO 20
            T = B(I)
CGCC$ NOVECTOR
            DO 10 K = PTR(I) + 1, PTR(I+1)
               T = T - VAL(K)*X(COL(K))
   10       CONTINUE
            X(I-1) = X(I-1) + STEP(I)*T
   20    CONTINUE
   30 CONTINUE
      RETURN
      END
