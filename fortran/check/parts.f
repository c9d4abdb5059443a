      SUBROUTINE PARTS(N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS, NIL,
     $                 SETS, SEEN)
      INTEGER N, PTR(*), COL(*), SETS(*)
      LOGICAL SEEN
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), X(*), Y(*), S(*),
     $                 TOLS(3), NIL
C
C     PARTS compares the misses with Q in a way that no choice of units
C     can sway.  Each row is divided by its size S.  Tight rows that
C     share a variable form one part, if its terms stand out from the
C     residual.  Each miss must then be small beside the largest Q of its
C     own part.  A point that ran off along a null vector fails, however
C     large Q is elsewhere.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        Q, LO, UP, X, Y, S, TOLS  as for JUDGE.
C        NIL    the size below which an element of X is as good as 0.
C        SETS   workspace of length 2*N, for the rows and the variables.
C
C     On return
C        SEEN   true if every miss is small beside Q.
C
C     More links only help.  So a row that needs a better Q first tries
C     the rows of NEAR of its own variables, and only then all the rows.
      INTEGER NEAR
      PARAMETER (NEAR = 8)
      INTEGER FIRST, I, J, K, LAST, LEAD, TOP, TRIED
      LOGICAL ALL, ALONE
C     A link must carry Q at no less than the residual over the
C     tolerance, but AMPLE always does.  Without that, an iteration that
C     stops near the tolerance would link none.
      DOUBLE PRECISION AMPLE
      PARAMETER (AMPLE = 1.0D-2)
      DOUBLE PRECISION MISS, OWN, SHARE
      EXTERNAL LINK, ROOT, SPAN
C
      SHARE = 0.0D0
      DO 10 I = 1, N
         SETS(I) = I
         SETS(N+I) = N + I
         MISS = ABS(Y(I)) - TOLS(2)
         OWN = S(I)
         IF (MISS .GT. TOLS(1)*OWN) MISS = 0.0D0
         IF (OWN .LE. 0.0D0) OWN = 1.0D0
         SHARE = MAX(SHARE, MISS/OWN)
   10 CONTINUE
      SHARE = MIN((SHARE + TOLS(3))/TOLS(1), AMPLE)
      SEEN = .FALSE.
      ALL = .FALSE.
      DO 50 I = 1, N
         MISS = -S(I)
         IF (X(I) .GT. LO(I)) MISS = Y(I)
         IF (X(I) .LT. UP(I)) MISS = MAX(MISS, -Y(I))
         MISS = MISS + TOLS(3)*S(I) - TOLS(2)
         IF (.NOT. (MISS .GT. TOLS(1)*ABS(Q(I)))) GO TO 50
         CALL SPAN(N, PTR, I, FIRST, LAST)
         IF (.NOT. ALL) CALL LINK(N, PTR, COL, VAL, Q, X, Y, S, TOLS,
     $                            SHARE, I, SETS)
         K = FIRST
         TRIED = 0
   20    CALL ROOT(SETS, I, LEAD)
         IF (MISS/S(I) .LE. TOLS(1)*(ABS(Q(LEAD))/S(LEAD))) GO TO 50
         IF (.NOT. ALL) THEN
            K = K + 1
            IF (K .LE. LAST .AND. TRIED .LT. NEAR) THEN
               J = K - FIRST
               IF (PTR(1) .GE. 0) J = COL(K) + 1
               IF (VAL(K)*X(J) .NE. 0.0D0) THEN
                  CALL LINK(N, PTR, COL, VAL, Q, X, Y, S, TOLS, SHARE,
     $                      J, SETS)
                  TRIED = TRIED + 1
               END IF
            ELSE
               DO 30 J = 1, N
                  CALL LINK(N, PTR, COL, VAL, Q, X, Y, S, TOLS, SHARE,
     $                      J, SETS)
   30          CONTINUE
               ALL = .TRUE.
            END IF
            GO TO 20
         END IF
C        A row may miss by more only if that hides nothing: its part has
C        no Q and it has no term from outside, or its own variable is
C        too small to hold the correction.
         ALONE = Q(LEAD) .EQ. 0.0D0
         OWN = 0.0D0
         DO 40 K = FIRST + 1, LAST
            J = K - FIRST
            IF (PTR(1) .GE. 0) J = COL(K) + 1
            IF (J .EQ. I) OWN = VAL(K)
            IF (ALONE .AND. VAL(K)*X(J) .NE. 0.0D0) THEN
               CALL ROOT(SETS, N + J, TOP)
               ALONE = TOP .EQ. LEAD
            END IF
   40    CONTINUE
         IF (.NOT. (ALONE .OR. MISS .LE. OWN*NIL)) RETURN
   50 CONTINUE
      SEEN = .TRUE.
      RETURN
      END
