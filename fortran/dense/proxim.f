      SUBROUTINE PROXIM(N, NBAD, LAST, PMIN, CAREFL, FLOOR, EPS)
      INTEGER N, NBAD, LAST
      LOGICAL CAREFL
      DOUBLE PRECISION PMIN, FLOOR, EPS(2)
C
C     PROXIM sets the weight of the next proximal term, as Levenberg and
C     Marquardt set theirs: lower after a good step, and higher after a
C     bad one.  Near the end it tries a final step early, with the least
C     weight.  That is safe, since STEER takes such a step back if the
C     matrix proves singular.  The factors were tuned on singular ones.
C
C     On entry
C        N, NBAD, PMIN, FLOOR, EPS  as for STEER.
C        LAST   NBAD after the step before, or 0 if there was none.
C        CAREFL true in STEER's careful mode.
C
C     On return
C        EPS    the weight of the next step, and the one that is due.
C
      INTEGER USED, DUE
      PARAMETER (USED = 1, DUE = 2)
C     The weight falls by this factor when the wrong signs become fewer,
      DOUBLE PRECISION FALL
      PARAMETER (FALL = 0.3D0)
C     by this when there are none,
      DOUBLE PRECISION SETTLE
      PARAMETER (SETTLE = 0.1D0)
C     and by this if even a final step had too much.
      DOUBLE PRECISION DIVE
      PARAMETER (DIVE = 1.0D-3)
C     It rises by this factor when they become more,
      DOUBLE PRECISION RISE
      PARAMETER (RISE = 1.5D0)
C     to at least this, since less would not steady a singular matrix,
      DOUBLE PRECISION LOWEST
      PARAMETER (LOWEST = 1.0D-6)
C     and to at most this, since more would only slow the steps.
      DOUBLE PRECISION MOST
      PARAMETER (MOST = 1.0D-2)
C     With so few wrong signs, the end is near.
      INTEGER FEW
      PARAMETER (FEW = 8)
C     It is also near with one in so many, if the matrix is known to be
C     regular.  Updates of the final factors can follow those changes.
      INTEGER ONEIN
      PARAMETER (ONEIN = 25)
C     A least pivot above this shows that the matrix is well regular.
      DOUBLE PRECISION LARGE
      PARAMETER (LARGE = 0.25D0)
C     One below this many times the weight may owe its size to it.
      DOUBLE PRECISION TIMES
      PARAMETER (TIMES = 4.0D1)
      INTEGER NEAR
C
      IF (NBAD .EQ. 0 .AND. EPS(USED) .LE. FLOOR) THEN
C        Refinement was too slow, so M has an eigenvalue below EPS.
         EPS(DUE) = DIVE*EPS(USED)
         EPS(USED) = EPS(DUE)
      ELSE IF (NBAD .EQ. 0) THEN
         EPS(DUE) = MAX(FLOOR, SETTLE*EPS(USED))
         EPS(USED) = FLOOR
         IF (CAREFL .AND. LAST .GT. 0) EPS(USED) = EPS(DUE)
      ELSE
         IF (NBAD .LT. LAST .OR. LAST .EQ. 0) THEN
            IF (EPS(DUE) .GT. FLOOR)
     $         EPS(DUE) = MAX(FLOOR, FALL*EPS(DUE))
         ELSE IF (NBAD .GT. LAST + 1) THEN
            EPS(DUE) = MIN(MOST, MAX(LOWEST, RISE*EPS(DUE)))
         END IF
         NEAR = FEW
         IF (EPS(USED) .LE. FLOOR .OR. PMIN .GT. LARGE)
     $      NEAR = MAX(FEW, N/ONEIN)
         EPS(USED) = EPS(DUE)
         IF (NBAD .LE. NEAR .AND. PMIN .GT. TIMES*EPS(USED))
     $      EPS(USED) = MIN(EPS(USED), FLOOR)
      END IF
      RETURN
      END
