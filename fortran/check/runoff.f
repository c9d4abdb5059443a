      SUBROUTINE RUNOFF(N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS,
     $                  NOISE, INC, RESID, NIL, SETS, HIDDEN)
      INTEGER N, PTR(*), COL(*), INC, SETS(*)
      LOGICAL HIDDEN
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), X(*), Y(*), S(*),
     $                 TOLS(4), NOISE(0:*), RESID, NIL
C
C     RUNOFF compares the violations with Q in a way that no scaling of
C     the rows or columns changes.  Tight rows, whose Y is 0, form a
C     component if they share variables whose terms stand out from the
C     residual.  With V the violation, each row I must have
C
C        V(I)/S(I) <= TOL * (the largest ABS(Q)/S in its component).
C
C     So a point that ran off along a null vector fails, however large
C     Q is elsewhere.
C
C     On entry
C        N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS, NOISE, INC  as for
C               JUDGE.
C        RESID  the residual.
C        NIL    the size below which an element of X is as good as 0.
C        SETS   workspace of length 2*N.
C
C     On return
C        HIDDEN true if the violations could hide Q in some component.
C
C     A term stands out if, relative to its row, it is above the
C     residual over the tolerance.  AMPLE does, whatever the tolerance.
      DOUBLE PRECISION AMPLE
      PARAMETER (AMPLE = 1.0D-2)
C     More connections only help.  On a dense M the rows that need them
C     and the first FEW others are nearly always enough, so the first
C     pass joins only those, and the second the rest.
      INTEGER FEW
      PARAMETER (FEW = 32)
      INTEGER I, LEAD, PASS
      LOGICAL EARLY, FULL, OWN, WHOLE
      DOUBLE PRECISION DIAG, OUT, ROUND, TOL, V
      EXTERNAL CLOSED, LINK, ROOT
C
C     SETS is a forest of disjoint sets.  Row I is its member I, and
C     X(J) its member N + J.  LINK keeps at the root of each set the
C     row with the largest ABS(Q)/S.
      TOL = TOLS(1)
      ROUND = TOLS(3)
      FULL = PTR(1) .LT. 0
      DO 10 I = 1, 2*N
         SETS(I) = I
   10 CONTINUE
      OUT = MIN((RESID + ROUND)/TOL, AMPLE)
C
      DO 50 PASS = 1, 2
C        Join each tight row to the variables whose terms stand out.
         DO 20 I = 1, N
            IF (ABS(Y(I)) .GT. TOL*S(I) + NOISE(INC*(I-1))) GO TO 20
            EARLY = .NOT. FULL .OR. I .LE. FEW .OR.
     $              ABS(Y(I)) + ROUND*S(I) .GT. TOL*ABS(Q(I))
            IF (EARLY .EQV. PASS .EQ. 1)
     $         CALL LINK(N, PTR, COL, VAL, Q, X, S, I, OUT*S(I), SETS)
   20    CONTINUE
         WHOLE = PASS .EQ. 2 .OR. .NOT. FULL
C
C        Look for a row that fails.  V is its violation, with the
C        rounding of Y added and NOISE forgiven.
         HIDDEN = .FALSE.
         DO 30 I = 1, N
            V = -S(I)
            IF (X(I) .GT. LO(I)) V = Y(I)
            IF (X(I) .LT. UP(I)) V = MAX(V, -Y(I))
            V = V + ROUND*S(I) - NOISE(INC*(I-1))
C           It passes if V is small relative to its own Q,
            IF (V .LE. TOL*ABS(Q(I))) GO TO 30
C           or to the largest of its component,
            CALL ROOT(SETS, I, LEAD)
            IF (V/S(I) .LE. TOL*(ABS(Q(LEAD))/S(LEAD))) GO TO 30
C           or if the component bears no load that could be hidden,
            CALL CLOSED(N, PTR, COL, VAL, X, I, SETS, OWN, DIAG)
            IF (OWN .AND. WHOLE .AND. Q(LEAD) .EQ. 0.0D0) GO TO 30
C           or if V is due to underflow.
            HIDDEN = .NOT. (V .LE. DIAG*NIL)
            IF (HIDDEN) GO TO 40
   30    CONTINUE
   40    IF (WHOLE .OR. .NOT. HIDDEN) RETURN
   50 CONTINUE
      RETURN
      END
