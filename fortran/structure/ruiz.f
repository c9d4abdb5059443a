      SUBROUTINE RUIZ(N, PTR, COL, VAL, PASSES, R, C, WORK)
      INTEGER N, PTR(*), COL(*), PASSES
      DOUBLE PRECISION VAL(*), R(*), C(*), WORK(N,2)
C
C     RUIZ evens out the lengths of the rows and columns of R*M*C, by
C     dividing each by the square root of its length.  If that matrix is
C     symmetric but for signs, it stays so.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        PASSES how many times to do it.
C        R, C   positive factors of the rows and the columns.
C        WORK   workspace of length 2*N.
C
C     On return
C        R, C   better factors.
C
      INTEGER FIRST, I, J, K, LAST, PASS
      LOGICAL FULL
      DOUBLE PRECISION SUM, T
      EXTERNAL SPAN
C
      FULL = PTR(1) .LT. 0
      DO 50 PASS = 1, PASSES
         DO 10 I = 1, N
            WORK(I,2) = 0.0D0
   10    CONTINUE
         DO 30 I = 1, N
            CALL SPAN(N, PTR, I, FIRST, LAST)
            SUM = 0.0D0
            DO 20 K = FIRST + 1, LAST
               J = K - FIRST
               IF (.NOT. FULL) J = COL(K) + 1
               T = ABS((R(I)*VAL(K))*C(J))
               SUM = SUM + T
               WORK(J,2) = WORK(J,2) + T
   20       CONTINUE
            WORK(I,1) = SUM
   30    CONTINUE
         DO 40 I = 1, N
            IF (WORK(I,1) .GT. 0.0D0) R(I) = R(I)/SQRT(WORK(I,1))
            IF (WORK(I,2) .GT. 0.0D0) C(I) = C(I)/SQRT(WORK(I,2))
   40    CONTINUE
   50 CONTINUE
      RETURN
      END
