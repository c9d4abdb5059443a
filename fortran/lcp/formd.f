      SUBROUTINE FORMD(A, LDA, N, LU, IPVT, D)
      INTEGER LDA, N, IPVT(*)
      DOUBLE PRECISION A(LDA,*), LU(N,*), D(N,*)
C
C     FORMD solves (I+M)*D = I-M, a column at a time  (equation 3).
C
C     On entry
C        A      the N by N matrix M.
C        LDA    the leading dimension of A.
C        N      the order of the problem.
C        LU, IPVT  the factors of I+M from FORMB.
C
C     On return
C        D      the N by N matrix D.
C
      INTEGER I, J
      EXTERNAL DGESL
C
      DO 20 J = 1, N
         DO 10 I = 1, N
            D(I,J) = -A(I,J)
   10    CONTINUE
         D(J,J) = D(J,J) + 1.0D0
         CALL DGESL(LU, N, N, IPVT, D(1,J), 0)
   20 CONTINUE
      RETURN
      END
