      SUBROUTINE ELMHES(NM, N, LOW, IGH, A, IPVT)
      INTEGER NM, N, LOW, IGH, IPVT(*)
      DOUBLE PRECISION A(NM,*)
C
C     ELMHES reduces A to upper Hessenberg form by Gauss transforms
C     with partial pivoting, applied as similarities.
C
C     On entry
C        NM     the leading dimension of A.
C        N      the order of A.
C        LOW, IGH  from BALANC, or 1 and N.
C        A      the matrix.
C
C     On return
C        A      the Hessenberg matrix, with the multipliers below it.
C        IPVT   step K exchanged rows and columns K and IPVT(K).
C
      INTEGER I, IDAMAX, J, K, L
      DOUBLE PRECISION T
      EXTERNAL DAXPY, DSWAP, IDAMAX
C
      DO 40 K = LOW + 1, IGH - 1
         L = K - 1 + IDAMAX(IGH-K+1, A(K,K-1), 1)
         IPVT(K) = L
         IF (L .NE. K) THEN
            CALL DSWAP(N-K+2, A(K,K-1), NM, A(L,K-1), NM)
            CALL DSWAP(IGH, A(1,K), 1, A(1,L), 1)
         END IF
         IF (A(K,K-1) .NE. 0.0D0) THEN
            T = A(K,K-1)
            DO 10 I = K + 1, IGH
               A(I,K-1) = A(I,K-1)/T
   10       CONTINUE
            DO 20 J = K, N
               T = -A(K,J)
               CALL DAXPY(IGH-K, T, A(K+1,K-1), 1, A(K+1,J), 1)
   20       CONTINUE
            DO 30 J = K + 1, IGH
               T = A(J,K-1)
               CALL DAXPY(IGH, T, A(1,J), 1, A(1,K), 1)
   30       CONTINUE
         END IF
   40 CONTINUE
      RETURN
      END
