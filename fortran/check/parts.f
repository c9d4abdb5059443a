      SUBROUTINE PARTS(N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS, NIL,
     $                 SETS, SEEN)
      INTEGER N, PTR(*), COL(*), SETS(*)
      LOGICAL SEEN
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), X(*), Y(*), S(*),
     $                 TOLS(3), NIL
C
C     PARTS compares the misses with Q in a way that no choice of units
C     can sway.  Each row is divided by its size S.  Tight rows that
C     share a variable form one part, if its terms stand out from their
C     misses.  Each miss must then be small beside the largest Q of its
C     own part.  A point that ran off along a null vector fails, however
C     large Q is elsewhere.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see CHECK.
C        Q, LO, UP, X, Y, S, TOLS  as for JUDGE.
C        NIL    the size below which an element of X is as good as 0.
C        SETS   workspace of length 2*N, for the rows and the variables.
C
C     On return
C        SEEN   true if every miss is small beside Q.
C
C     A term that is this share of its row always stands out.  Without
C     that, an iteration that stops near the tolerance would link none.
      DOUBLE PRECISION SHARE
      PARAMETER (SHARE = 1.0D-4)
      INTEGER FIRST, I, J, K, LAST, LEAD, PASS, TOP
      LOGICAL ALONE, FULL
      DOUBLE PRECISION CUT, MISS, OWN, T, TOL
      EXTERNAL ROOT
C
      TOL = TOLS(1)
      FULL = PTR(1) .LT. 0
      DO 10 I = 1, 2*N
         SETS(I) = I
   10 CONTINUE
      SEEN = .FALSE.
C     Pass 1 makes the parts, each led by the row that shows Q best.
      DO 50 PASS = 1, 2
         DO 40 I = 1, N
            IF (FULL) THEN
               FIRST = (I - 1)*N
               LAST = FIRST + N
            ELSE
               FIRST = PTR(I)
               LAST = PTR(I+1)
            END IF
            MISS = -S(I)
            IF (X(I) .GT. LO(I)) MISS = Y(I)
            IF (X(I) .LT. UP(I)) MISS = MAX(MISS, -Y(I))
            MISS = MISS + TOLS(3)*S(I) - TOLS(2)
            IF (PASS .EQ. 1) THEN
               IF (ABS(Y(I)) .GT. TOL*S(I) + TOLS(2)) GO TO 40
               CUT = MIN(MAX(MISS, TOLS(3)*S(I))/TOL, SHARE*S(I))
               LEAD = I
               DO 20 K = FIRST + 1, LAST
                  J = K - FIRST
                  IF (.NOT. FULL) J = COL(K) + 1
                  IF (SETS(N+J) .EQ. LEAD) GO TO 20
                  IF (.NOT. (ABS(VAL(K)*X(J)) .GT. CUT)) GO TO 20
                  CALL ROOT(SETS, N + J, TOP)
                  IF (TOP .LE. N .AND. TOP .NE. LEAD) THEN
                     IF (ABS(Q(TOP))/S(TOP) .GE. ABS(Q(LEAD))/S(LEAD))
     $                  THEN
                        SETS(LEAD) = TOP
                        LEAD = TOP
                     END IF
                  END IF
                  SETS(TOP) = LEAD
                  SETS(N+J) = LEAD
   20          CONTINUE
            ELSE IF (MISS .GT. TOL*ABS(Q(I))) THEN
               CALL ROOT(SETS, I, LEAD)
               IF (MISS/S(I) .LE. TOL*(ABS(Q(LEAD))/S(LEAD))) GO TO 40
C              A row may miss by more only if that hides nothing: its
C              part has no Q and it has no term from outside, or its own
C              variable is too small to hold the correction.
               ALONE = Q(LEAD) .EQ. 0.0D0
               OWN = 0.0D0
               DO 30 K = FIRST + 1, LAST
                  J = K - FIRST
                  IF (.NOT. FULL) J = COL(K) + 1
                  IF (J .EQ. I) OWN = VAL(K)
                  T = VAL(K)*X(J)
                  IF (ALONE .AND. T .NE. 0.0D0) THEN
                     CALL ROOT(SETS, N + J, TOP)
                     ALONE = TOP .EQ. LEAD
                  END IF
   30          CONTINUE
               IF (.NOT. (ALONE .OR. MISS .LE. OWN*NIL)) RETURN
            END IF
   40    CONTINUE
   50 CONTINUE
      SEEN = .TRUE.
      RETURN
      END
