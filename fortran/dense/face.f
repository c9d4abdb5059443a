      SUBROUTINE FACE(N, A, Q, LO, UP, W, EPS, CENTRE, SIDE, SYM, FIRST,
     $                FINAL, X, Y, S, WANT, NBAD, WORST, RESID, PMIN, L,
     $                U, B, INDEX)
      INTEGER N, SIDE(*), WANT(*), NBAD, INDEX(*)
      LOGICAL SYM, FIRST, FINAL
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), W(*), EPS, CENTRE(*),
     $                 X(*), Y(*), S(*), WORST, RESID, PMIN, L(*), U(*),
     $                 B(*)
C
C     FACE takes one Newton step.  With the other variables on their
C     bounds, it solves Y + EPS*W*(X - CENTRE) = 0 for the free ones.
C
C     On entry
C        N, A, Q, LO, UP  as for NEWTON.
C        W, EPS, CENTRE, SIDE  as for SIGNS.
C        SYM    true if M is thought to be symmetric.
C        FIRST  true if S does not yet hold the sizes of a last step.
C        FINAL  true to refine X until Y itself is 0, when the signs
C               are right or nearly so.  That moves CENTRE.
C        L, U, B, INDEX  workspace for PANELS and SUBSTI.
C
C     On return
C        SYM    false if the step showed that M is not symmetric.
C        X, Y, S  the new point, M*X + Q, and the sizes of the rows.  In
C               free rows they are rough until the signs are right.
C        WANT, NBAD, WORST, RESID  from SIGNS.
C        PMIN   from PANELS.
C
      INTEGER I, J, K, NEXT
      LOGICAL SHIFT
      DOUBLE PRECISION ERROR, LAST
      EXTERNAL PANELS, ROWSUM, SIGNS, SUBSTI
C
C     INDEX lists the K free variables, then the others.  A free zero on
C     the diagonal goes late, where elimination has filled it.
   10 K = 0
      J = N
      DO 20 I = 1, N
         INDEX(K+1) = I
         INDEX(J) = I
         K = K + 1 - ABS(SIDE(I))
         J = J - ABS(SIDE(I))
   20 CONTINUE
      NEXT = 1
      DO 30 J = 1, K
         I = INDEX(J)
         IF (A(I,I) .NE. 0.0D0) THEN
            INDEX(J) = INDEX(NEXT)
            INDEX(NEXT) = I
            NEXT = NEXT + 1
         END IF
   30 CONTINUE
      SHIFT = .FALSE.
      DO 40 I = 1, N
         X(I) = 0.0D0
         IF (SIDE(I) .LT. 0) X(I) = LO(I)
         IF (SIDE(I) .GT. 0) X(I) = UP(I)
         IF (X(I) .NE. 0.0D0) SHIFT = .TRUE.
         Y(I) = Q(I)
   40 CONTINUE
      IF (SHIFT) CALL ROWSUM(N, A, Q, X, K, INDEX, Y, S)
      DO 50 J = 1, K
         I = INDEX(J)
         B(J) = EPS*W(I)*CENTRE(I) - Y(I)
   50 CONTINUE
      CALL PANELS(N, A, K, INDEX, W, EPS, SYM, L, U, PMIN)
      LAST = 1.0D1
C
   60 CALL SUBSTI(K, L, U, B)
      DO 70 J = 1, K
         I = INDEX(J)
         X(I) = X(I) + B(J)
C        What refinement all but cancels was the error in a zero.
         IF (ABS(X(I)) .LT. 1.0D-5*ABS(B(J))) X(I) = 0.0D0
         Y(I) = EPS*W(I)*(CENTRE(I) - X(I))
   70 CONTINUE
      CALL ROWSUM(N, A, Q, X, N - K, INDEX(K+1), Y, S)
C     The free rows hold only rounding, which matters only near the end.
      IF (.NOT. FIRST .AND. LAST .GT. 1.0D0) THEN
         CALL SIGNS(N, LO, UP, X, Y, S, W, EPS, CENTRE, SIDE, WANT,
     $              NBAD, WORST, RESID, ERROR)
         IF (.NOT. FINAL .OR. WORST .GT. 1.0D-3) RETURN
      END IF
      CALL ROWSUM(N, A, Q, X, K, INDEX, Y, S)
      CALL SIGNS(N, LO, UP, X, Y, S, W, EPS, CENTRE, SIDE, WANT, NBAD,
     $           WORST, RESID, ERROR)
      IF (SYM .AND. ERROR .GT. 1.0D-8) THEN
         SYM = .FALSE.
         GO TO 10
      END IF
      IF (FINAL .AND. WORST .LT. 1.0D-6 .AND. RESID .GT. 1.0D-15 .AND.
     $    RESID .LT. 0.25D0*LAST) THEN
         LAST = RESID
         DO 80 I = 1, N
            CENTRE(I) = X(I)
   80    CONTINUE
         DO 90 J = 1, K
            B(J) = -Y(INDEX(J))
   90    CONTINUE
         GO TO 60
      END IF
      RETURN
      END
