      SUBROUTINE CONJUG(N, D, AD, P, AP, PAP, X, R, GAIN)
      INTEGER N
      DOUBLE PRECISION D(*), AD(*), P(*), AP(*), PAP, X(*), R(*), GAIN
C
C     CONJUG takes one step of flexible conjugate gradients.
C
C     On entry
C        N      the length of the vectors.
C        D, AD  the new direction, and the matrix times it.
C        P, AP  the same for the last step.
C        PAP    their product, or 0 if there was no last step.
C        X, R   the iterate and its residual.
C
C     On return
C        P, AP, PAP, X, R  updated.  If PAP is not positive, the matrix
C               is not positive definite, and X and R are unchanged.
C        GAIN   twice the fall in energy.
C
      INTEGER I
      DOUBLE PRECISION BETA, PR, T
C
      BETA = 0.0D0
      IF (PAP .GT. 0.0D0) THEN
         DO 10 I = 1, N
            BETA = BETA + P(I)*AD(I)
   10    CONTINUE
         BETA = BETA/PAP
      END IF
      T = 0.0D0
      PR = 0.0D0
      DO 20 I = 1, N
         P(I) = D(I) - BETA*P(I)
         AP(I) = AD(I) - BETA*AP(I)
         T = T + P(I)*AP(I)
         PR = PR + P(I)*R(I)
   20 CONTINUE
      PAP = T
      GAIN = 0.0D0
      IF (.NOT. (PAP .GT. 0.0D0)) RETURN
      T = PR/PAP
      GAIN = T*PR
      DO 30 I = 1, N
         X(I) = X(I) + T*P(I)
         R(I) = R(I) - T*AP(I)
   30 CONTINUE
      RETURN
      END
