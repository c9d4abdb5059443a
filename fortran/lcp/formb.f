      SUBROUTINE FORMB(A, LDA, N, Q, LU, IPVT, B, INFO)
      INTEGER LDA, N, IPVT(*), INFO
      DOUBLE PRECISION A(LDA,*), Q(*), LU(N,*), B(*)
C
C     FORMB factors I+M and solves (I+M)*B = -Q  (equation 3).
C
C     On entry
C        A      the N by N matrix M.
C        LDA    the leading dimension of A.
C        N      the order of the problem.
C        Q      the vector Q.
C
C     On return
C        LU, IPVT  the factors of I+M from DGEFA.
C        B      the vector B.
C        INFO   0, 3 if I+M is singular, or 6 on overflow.
C
      INTEGER I, J
      LOGICAL FINITE
      EXTERNAL DGEFA, DGESL, FINITE
C
      DO 20 J = 1, N
         DO 10 I = 1, N
            LU(I,J) = A(I,J)
   10    CONTINUE
         LU(J,J) = LU(J,J) + 1.0D0
         B(J) = -Q(J)
   20 CONTINUE
      CALL DGEFA(LU, N, N, IPVT, INFO)
      IF (.NOT. FINITE(N*N, LU)) THEN
         INFO = 6
      ELSE IF (INFO .NE. 0) THEN
         INFO = 3
      ELSE
         CALL DGESL(LU, N, N, IPVT, B, 0)
         IF (.NOT. FINITE(N, B)) INFO = 6
      END IF
      RETURN
      END
