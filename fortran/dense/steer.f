      SUBROUTINE STEER(N, LO, UP, X, WANT, NBAD, PMIN, SIDE, CENTRE,
     $                 EPS, FLOOR, STATE)
      INTEGER N, WANT(*), NBAD, SIDE(*), STATE(4)
      DOUBLE PRECISION LO(*), UP(*), X(*), PMIN, CENTRE(*), EPS(2),
     $                 FLOOR
C
C     STEER decides the next Newton step, for dense and sparse problems.
C
C     It starts eager: every wrong sign changes, the centre follows X,
C     and EPS falls or rises with NBAD.  On a stall it turns careful:
C     each proximal problem is solved before the next is posed, by the
C     rule of Judice and Pires.  When block changes fail to lower NBAD,
C     only the last wrong sign changes, which is Murty's rule and is
C     finite on every P-matrix.
C
C     On entry
C        N, LO, UP  as for NEWTON.
C        X, WANT, NBAD, PMIN  the outcome of the last step; see SIGNS.
C        SIDE, CENTRE  those of the last step.
C        EPS    that of the last step, and the one that was due.  They
C               differ after a leap to FLOOR.
C        FLOOR  the EPS of a final step.
C        STATE  the mode (0 eager, 1 careful), the least NBAD (N + 1 to
C               start), the steps since it fell, and the last NBAD.
C
C     On return
C        SIDE, CENTRE, EPS, STATE  for the next step.
C
      INTEGER MODE, BEST, WAIT, LAST
      PARAMETER (MODE = 1, BEST = 2, WAIT = 3, LAST = 4)
C     After STALL steps without a new least NBAD it turns careful, and
C     after MURTY to single changes.  It may leap with FEW wrong signs,
C     or with one in SHARE, which updated factors can follow, if it has
C     leapt already or every pivot is above STOUT.
      INTEGER STALL, MURTY, FEW, SHARE
      PARAMETER (STALL = 6, MURTY = 10, FEW = 8, SHARE = 25)
C     A pivot below SINGLR, or below LEANS times EPS, owes its size to
C     EPS.  EPS falls by FALL after a good step, by SETTLE after a right
C     one, and by DIVE past FLOOR.  After a bad one it rises by RISE, to
C     between LOWEST and MOST.  These were tuned on singular matrices.
      DOUBLE PRECISION SINGLR, LEANS, FALL, SETTLE, DIVE, RISE, LOWEST,
     $                 MOST, STOUT
      PARAMETER (SINGLR = 1.0D-6, LEANS = 4.0D1, FALL = 0.3D0,
     $           SETTLE = 0.1D0, DIVE = 1.0D-3, RISE = 1.5D0,
     $           LOWEST = 1.0D-6, MOST = 1.0D-2, STOUT = 0.25D0)
      INTEGER I, NEAR
      LOGICAL FOLLOW
C
      IF (EPS(1) .LT. EPS(2) .AND. NBAD .GT. 0) THEN
C        A leap onto a singular matrix lands anywhere: take it back.
         IF (ABS(PMIN) .LT. SINGLR) THEN
            EPS(1) = EPS(2)
            RETURN
         END IF
      END IF
      STATE(WAIT) = STATE(WAIT) + 1
      IF (NBAD .LT. STATE(BEST)) THEN
         STATE(BEST) = NBAD
         STATE(WAIT) = 0
      END IF
      FOLLOW = STATE(MODE) .EQ. 0 .OR. NBAD .EQ. 0
      IF (STATE(MODE) .EQ. 0 .AND. STATE(WAIT) .GT. STALL) THEN
         STATE(MODE) = 1
         STATE(BEST) = N + 1
         EPS(1) = 1.0D0
         EPS(2) = 1.0D0
         DO 10 I = 1, N
            CENTRE(I) = MIN(UP(I), MAX(LO(I), 0.0D0))
            SIDE(I) = 0
            IF (CENTRE(I) .EQ. UP(I)) SIDE(I) = 1
            IF (CENTRE(I) .EQ. LO(I)) SIDE(I) = -1
   10    CONTINUE
         RETURN
      END IF
      DO 20 I = N, 1, -1
         IF (FOLLOW) CENTRE(I) = MIN(UP(I), MAX(LO(I), X(I)))
         IF (STATE(WAIT) .GT. MURTY .AND. SIDE(I) .NE. WANT(I)) THEN
            SIDE(I) = WANT(I)
            RETURN
         END IF
         SIDE(I) = WANT(I)
   20 CONTINUE
      IF (NBAD .EQ. 0) THEN
         STATE(BEST) = N + 1
         IF (EPS(1) .LE. FLOOR) THEN
C           Refinement was too slow, so M has an eigenvalue below EPS.
            EPS(1) = DIVE*EPS(1)
            EPS(2) = EPS(1)
         ELSE
            EPS(2) = MAX(FLOOR, SETTLE*EPS(1))
            EPS(1) = FLOOR
            IF (STATE(MODE) .EQ. 1 .AND. STATE(LAST) .GT. 0)
     $         EPS(1) = EPS(2)
         END IF
      ELSE IF (FOLLOW) THEN
         IF (NBAD .LT. STATE(LAST) .OR. STATE(LAST) .EQ. 0) THEN
            IF (EPS(2) .GT. FLOOR) EPS(2) = MAX(FLOOR, FALL*EPS(2))
         ELSE IF (NBAD .GT. STATE(LAST) + 1) THEN
            EPS(2) = MIN(MOST, MAX(LOWEST, RISE*EPS(2)))
         END IF
         NEAR = FEW
         IF (EPS(1) .LE. FLOOR .OR. PMIN .GT. STOUT)
     $      NEAR = MAX(FEW, N/SHARE)
         EPS(1) = EPS(2)
C        Near the end, and with no pivot that leans on EPS, leap.
         IF (NBAD .LE. NEAR .AND. PMIN .GT. LEANS*EPS(1))
     $      EPS(1) = MIN(EPS(1), FLOOR)
      END IF
      STATE(LAST) = NBAD
      RETURN
      END
