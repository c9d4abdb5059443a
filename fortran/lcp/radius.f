      SUBROUTINE RADIUS(A, LDA, N, PRIME, THETA, W, WR, WI, FV, IV,
     $                  INFO)
      INTEGER LDA, N, IV(*), INFO
      LOGICAL PRIME
      DOUBLE PRECISION A(LDA,*), THETA, W(N,*), WR(*), WI(*), FV(*)
C
C     RADIUS finds the spectral radius of D from the eigenvalues L of M,
C        THETA = MAX ABS((1 - L)/(1 + L))                   (section 5),
C     or the deliberately wrong
C        THETA = ABS((1 - MAX ABS(L))/(1 + MAX ABS(L)))     (section 6).
C
C     On entry
C        A      the N by N matrix M.
C        LDA    the leading dimension of A.
C        N      the order of M.
C        PRIME  true for the wrong formula.
C        W      workspace, N by N.
C        FV, IV workspace, each of length N.
C
C     On return
C        THETA  as above.
C        WR, WI the real and imaginary parts of the N eigenvalues.
C        INFO   0, 3 if -1 is an eigenvalue, 6 on overflow, or 7 if the
C               eigenvalues did not converge.
C
      INTEGER I, J
      LOGICAL FINITE
      DOUBLE PRECISION BELOW, NONE(1), PYTHAG
      EXTERNAL FINITE, PYTHAG, RG
C
      DO 20 J = 1, N
         DO 10 I = 1, N
            W(I,J) = A(I,J)
   10    CONTINUE
   20 CONTINUE
      CALL RG(N, N, W, WR, WI, 0, NONE, IV, FV, INFO)
      IF (INFO .NE. 0) INFO = 7
      IF (.NOT. (FINITE(N*N, W) .AND. FINITE(N, WR))) INFO = 6
      THETA = 0.0D0
      IF (INFO .NE. 0) RETURN
      DO 30 I = 1, N
         IF (PRIME) THEN
            THETA = MAX(THETA, PYTHAG(WR(I), WI(I)))
         ELSE
            BELOW = PYTHAG(1.0D0 + WR(I), WI(I))
            IF (BELOW .EQ. 0.0D0) THEN
               INFO = 3
               RETURN
            END IF
            THETA = MAX(THETA, PYTHAG(1.0D0 - WR(I), WI(I))/BELOW)
         END IF
   30 CONTINUE
      IF (PRIME) THETA = ABS((1.0D0 - THETA)/(1.0D0 + THETA))
      RETURN
      END
