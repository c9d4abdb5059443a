      SUBROUTINE FINISH(A, LDA, N, M, Q, IPVT, X, Y, V)
      INTEGER LDA, N, M, IPVT(*)
      DOUBLE PRECISION A(LDA,*), Q(*), X(*), Y(*), V(*)
C
C     FINISH solves the lower triangular system that the cycles leave,
C     and deals its unknowns out to X and Y by the pivot vector.
C
C     On entry
C        A, Q, IPVT  as REDUCE left them.
C        LDA    the leading dimension of A.
C        N      the order of the original problem.
C        M      the number of indices still undecided.  Their X and Y
C               are set to zero.
C        V      workspace of length N.
C
C     On return
C        X, Y   the solution, in the original order.
C
      INTEGER I
      DOUBLE PRECISION DDOT
      EXTERNAL DDOT
C
      DO 10 I = 1, N
         X(I) = 0.0D0
         Y(I) = 0.0D0
   10 CONTINUE
      DO 20 I = M + 1, N
         V(I) = DDOT(I-M-1, A(I,M+1), LDA, V(M+1), 1) + Q(I)
         IF (IPVT(I) .GT. 2*N) THEN
            X(IPVT(I)-2*N) = V(I)
         ELSE
            Y(IPVT(I)-N) = V(I)
         END IF
   20 CONTINUE
      RETURN
      END
