      SUBROUTINE REDUCE(A, LDA, N, M, Q, Z, IPVT, K, INFO)
      INTEGER LDA, N, M, IPVT(*), K, INFO
      DOUBLE PRECISION A(LDA,*), Q(*), Z(*)
C
C     REDUCE removes index K from the problem, by the sign of Z(K).  If
C     Z(K) is positive then Y(K) = 0, and a principal pivot exchanges
C     X(K) and Y(K).  Otherwise X(K) = 0.  Row and column K then change
C     places with the last.  Rows M+1 to N give the variables already
C     known to be nonzero in terms of those before them, so they keep
C     their terms in X(K) only if X(K) is one of those.
C
C     On entry
C        A, Q   the reduced problem in rows and columns 1 to M.
C        LDA    the leading dimension of A.
C        N      the order of the original problem.
C        M      the order of the reduced problem.
C        Z      the iterate.
C        IPVT   the pivot vector.
C        K      the index to remove.
C
C     On return
C        M      one less.
C        A, Q, Z  with K moved to the old M.
C        IPVT   likewise, with N added if X = 0 and 2*N if Y = 0.
C        INFO   0, or 5 if the pivot is zero; then nothing has changed.
C
      INTEGER I, J
      DOUBLE PRECISION T
      EXTERNAL DAXPY, DSWAP
C
      INFO = 0
      IF (Z(K) .GT. 0.0D0 .AND. A(K,K) .EQ. 0.0D0) THEN
         INFO = 5
         RETURN
      END IF
      IF (K .NE. M) THEN
         CALL DSWAP(M, A(K,1), LDA, A(M,1), LDA)
         CALL DSWAP(N, A(1,K), 1, A(1,M), 1)
         CALL DSWAP(1, Q(K), 1, Q(M), 1)
         CALL DSWAP(1, Z(K), 1, Z(M), 1)
         I = IPVT(K)
         IPVT(K) = IPVT(M)
         IPVT(M) = I
      END IF
      IF (Z(M) .GT. 0.0D0) THEN
         IPVT(M) = IPVT(M) + 2*N
         DO 10 J = 1, M - 1
            T = -A(M,J)/A(M,M)
            A(M,J) = T
            CALL DAXPY(M-1, T, A(1,M), 1, A(1,J), 1)
   10    CONTINUE
         T = -Q(M)/A(M,M)
         Q(M) = T
         CALL DAXPY(M-1, T, A(1,M), 1, Q, 1)
      ELSE
         IPVT(M) = IPVT(M) + N
         DO 20 I = M + 1, N
            A(I,M) = 0.0D0
   20    CONTINUE
      END IF
      M = M - 1
      RETURN
      END
