      SUBROUTINE STEER(N, LO, UP, X, WANT, NBAD, PMIN, SIDE, CENTRE,
     $                 EPS, FLOOR, STATE)
      INTEGER N, WANT(*), NBAD, SIDE(*), STATE(4)
      DOUBLE PRECISION LO(*), UP(*), X(*), PMIN, CENTRE(*), EPS(2),
     $                 FLOOR
C
C     STEER chooses the active set and the proximal term of the next
C     Newton step, for dense and sparse problems.  It has two modes.
C
C     In the eager mode every wrong sign changes, the centre of the
C     proximal term follows X, and EPS falls or rises with the number of
C     wrong signs.  That is quick, but may cycle.
C
C     If that number stops falling, the careful mode starts afresh.  It
C     is the proximal point method: each proximal problem is solved
C     before the next is posed, by the block pivoting of Judice and
C     Pires.  When block changes fail to lower the number, only the last
C     wrong sign changes.  That is Murty's rule, which is finite on
C     every P-matrix.
C
C     On entry
C        N, LO, UP  as for NEWTON.
C        X, WANT, NBAD, PMIN  the outcome of the last step; see SIGNS.
C        SIDE, CENTRE  those of the last step.
C        EPS    that of the last step, and the one that was due.  They
C               differ if the last step tried FLOOR early.
C        FLOOR  the EPS of a final step.
C        STATE  the mode, the least NBAD (N + 1 to start), the steps
C               since that fell, and the last NBAD.
C
C     On return
C        SIDE, CENTRE, EPS, STATE  for the next step.
C
      INTEGER MODE, BEST, WAIT, LAST
      PARAMETER (MODE = 1, BEST = 2, WAIT = 3, LAST = 4)
      INTEGER EAGER, CAREFL
      PARAMETER (EAGER = 0, CAREFL = 1)
C     So many steps without a new least NBAD end the eager mode.
      INTEGER STALL
      PARAMETER (STALL = 6)
C     So many bring in Murty's rule.
      INTEGER MURTY
      PARAMETER (MURTY = 10)
C     A smaller pivot comes from the proximal term alone.
      DOUBLE PRECISION SINGLR
      PARAMETER (SINGLR = 1.0D-6)
      INTEGER I
      LOGICAL FOLLOW
      EXTERNAL PROXIM
C
C     An early final step on a singular matrix lands anywhere.  So it is
C     taken again, with the EPS that was due.
      IF (EPS(1) .LT. EPS(2) .AND. NBAD .GT. 0) THEN
         IF (ABS(PMIN) .LT. SINGLR) THEN
            EPS(1) = EPS(2)
            RETURN
         END IF
      END IF
C
      STATE(WAIT) = STATE(WAIT) + 1
      IF (NBAD .LT. STATE(BEST)) THEN
         STATE(BEST) = NBAD
         STATE(WAIT) = 0
      END IF
C
C     Start the careful mode, from the point of the box nearest to 0.
      IF (STATE(MODE) .EQ. EAGER .AND. STATE(WAIT) .GT. STALL) THEN
         STATE(MODE) = CAREFL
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
C
C     Change the wrong signs: all, or by Murty's rule the last alone.
      FOLLOW = STATE(MODE) .EQ. EAGER .OR. NBAD .EQ. 0
      DO 20 I = N, 1, -1
         IF (FOLLOW) CENTRE(I) = MIN(UP(I), MAX(LO(I), X(I)))
         IF (STATE(WAIT) .GT. MURTY .AND. SIDE(I) .NE. WANT(I)) THEN
            SIDE(I) = WANT(I)
            RETURN
         END IF
         SIDE(I) = WANT(I)
   20 CONTINUE
C
C     A new centre poses a new proximal problem.
      IF (FOLLOW) CALL PROXIM(N, NBAD, STATE(LAST), PMIN,
     $                        STATE(MODE) .EQ. CAREFL, FLOOR, EPS)
      IF (NBAD .EQ. 0) STATE(BEST) = N + 1
      STATE(LAST) = NBAD
      RETURN
      END
