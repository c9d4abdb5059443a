      SUBROUTINE DGESL(A, LDA, N, IPVT, B, JOB)
      INTEGER LDA, N, IPVT(*), JOB
      DOUBLE PRECISION A(LDA,*), B(*)
C
C     DGESL solves A*X = B or TRANSPOSE(A)*X = B with the factors from
C     DGEFA.  It is written from the algorithm, with LINPACK's calling
C     sequence.  It divides by zero if DGEFA's INFO was not 0.
C
C     On entry
C        A      the factors from DGEFA.
C        LDA    the leading dimension of A.
C        N      the order of A.
C        IPVT   the row exchanges from DGEFA.
C        B      the right-hand side.
C        JOB    0 to solve with A, anything else for its transpose.
C
C     On return
C        B      the solution X.
C
      INTEGER K
      DOUBLE PRECISION DDOT, T
      EXTERNAL DAXPY, DDOT
C
      IF (JOB .EQ. 0) THEN
         DO 10 K = 1, N - 1
            T = B(IPVT(K))
            B(IPVT(K)) = B(K)
            B(K) = T
            CALL DAXPY(N-K, T, A(K+1,K), 1, B(K+1), 1)
   10    CONTINUE
         DO 20 K = N, 1, -1
            B(K) = B(K)/A(K,K)
            T = -B(K)
            CALL DAXPY(K-1, T, A(1,K), 1, B, 1)
   20    CONTINUE
      ELSE
         DO 30 K = 1, N
            B(K) = (B(K) - DDOT(K-1, A(1,K), 1, B, 1))/A(K,K)
   30    CONTINUE
         DO 40 K = N - 1, 1, -1
            T = B(K) + DDOT(N-K, A(K+1,K), 1, B(K+1), 1)
            B(K) = B(IPVT(K))
            B(IPVT(K)) = T
   40    CONTINUE
      END IF
      RETURN
      END
