      SUBROUTINE DGEFA(A, LDA, N, IPVT, INFO)
      INTEGER LDA, N, IPVT(*), INFO
      DOUBLE PRECISION A(LDA,*)
C
C     DGEFA factors A by Gaussian elimination with partial pivoting.
C     It is written from the algorithm, with LINPACK's calling sequence
C     and conventions: the multipliers are stored negated, and rows are
C     exchanged only from the pivot column on.
C
C     On entry
C        A      the N by N matrix.
C        LDA    the leading dimension of A.
C        N      the order of A.
C
C     On return
C        A      U on and above the diagonal, the multipliers below it.
C        IPVT   step K exchanged rows K and IPVT(K).
C        INFO   0, or the last K for which U(K,K) is zero.
C
      INTEGER IDAMAX, J, K, L
      DOUBLE PRECISION T
      EXTERNAL DAXPY, DSCAL, DSWAP, IDAMAX
C
      INFO = 0
      DO 20 K = 1, N
         L = K - 1 + IDAMAX(N-K+1, A(K,K), 1)
         IPVT(K) = L
         IF (A(L,K) .EQ. 0.0D0) THEN
            INFO = K
         ELSE IF (K .LT. N) THEN
            IF (L .NE. K) CALL DSWAP(N-K+1, A(K,K), LDA, A(L,K), LDA)
            T = -1.0D0/A(K,K)
            CALL DSCAL(N-K, T, A(K+1,K), 1)
            DO 10 J = K + 1, N
               T = A(K,J)
               CALL DAXPY(N-K, T, A(K+1,K), 1, A(K+1,J), 1)
   10       CONTINUE
         END IF
   20 CONTINUE
      RETURN
      END
