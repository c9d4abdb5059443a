      SUBROUTINE FEASIB(N, T, LDT, PLACE, BASIC, ZERO, SLACK, MAXIT,
     $                  ITER, VALUE, WORK, INFO)
      INTEGER N, LDT, PLACE(-N:N), BASIC(*), ZERO(-N:N), MAXIT, ITER,
     $        INFO
      DOUBLE PRECISION T(LDT,0:*), SLACK, VALUE(-N:N), WORK(*)
C
C     FEASIB looks for X and Y that are not negative, and that are 0
C     where it is told.  It is the first phase of the simplex method,
C     from any basis, with Bland's rule while it makes no progress.
C
C     On entry
C        N, T, LDT, PLACE, BASIC  the tableau; see TABLO.  Q is of
C               about unit size.
C        ZERO   for each label, 1 if that variable must be 0.
C        SLACK  a number this small counts as 0.
C        MAXIT  the most pivots to take.
C        WORK   workspace of length LDT.
C
C     On return
C        T, PLACE, BASIC  the last tableau.
C        ITER   the pivots taken.
C        VALUE  if INFO is 0, the variables by label.  If it is 3,
C               multipliers: those of Y are a Farkas certificate.
C        INFO   0 feasible, 2 MAXIT was reached, 3 infeasible.
C
C     A row may pass 0 by PAST times SLACK, which widens the choice of
C     pivots (Harris).  ROUND keeps the blocking row among them.
      DOUBLE PRECISION PAST, ROUND, HUGE
      PARAMETER (PAST = 0.1D0, ROUND = 1.0D-14, HUGE = 1.0D300)
      INTEGER C, ENTER, I, IDLE, K, ROW
      DOUBLE PRECISION BEST, CUT, GAIN, SIZE, STEP
      EXTERNAL PIVOT
C
      ITER = 0
      IDLE = 0
C     WORK is 1 in a row that must rise, and -1 in one that must fall.
   10 INFO = 0
      DO 20 I = 1, N
         WORK(I) = 0.0D0
         IF (T(I,0) .LT. -SLACK) WORK(I) = 1.0D0
         IF (T(I,0) .GT. SLACK) WORK(I) = -DBLE(ZERO(BASIC(I)))
         IF (WORK(I) .NE. 0.0D0) INFO = 3
   20 CONTINUE
      ENTER = 0
      BEST = 0.0D0
      DO 40 K = -N, N
         C = PLACE(K)
         VALUE(K) = 0.0D0
         IF (C .LT. 0) THEN
            VALUE(K) = WORK(-C)
            IF (INFO .EQ. 0) VALUE(K) = MAX(0.0D0, T(-C,0))
         ELSE IF (INFO .NE. 0 .AND. K .NE. 0) THEN
            GAIN = 0.0D0
            SIZE = 1.0D0
            DO 30 I = 1, N
               GAIN = GAIN + WORK(I)*T(I,C)
               SIZE = SIZE + T(I,C)**2
   30       CONTINUE
            VALUE(K) = -GAIN
            GAIN = GAIN/SQRT(SIZE)
            IF (GAIN .GT. MAX(BEST, SLACK) .AND. ZERO(K) .EQ. 0) THEN
               IF (IDLE .LE. N .OR. ENTER .EQ. 0) ENTER = K
               BEST = GAIN
            END IF
         END IF
   40 CONTINUE
      IF (ENTER .EQ. 0) RETURN
      IF (ITER .GE. MAXIT) THEN
         INFO = 2
         RETURN
      END IF
C
C     A row blocks when it reaches 0.  WORK becomes its rate of nearing.
      C = PLACE(ENTER)
      CUT = 0.0D0
      DO 50 I = 1, N
         IF (WORK(I) .EQ. 0.0D0) THEN
            WORK(I) = -T(I,C)
            IF (ZERO(BASIC(I)) .EQ. 1) WORK(I) = ABS(T(I,C))
         ELSE
            WORK(I) = WORK(I)*T(I,C)
         END IF
         CUT = MAX(CUT, SLACK*ABS(WORK(I)))
   50 CONTINUE
      STEP = HUGE
      DO 60 I = 1, N
         IF (WORK(I) .GT. CUT)
     $      STEP = MIN(STEP, (ABS(T(I,0)) + PAST*SLACK)/WORK(I))
   60 CONTINUE
      ROW = 0
      DO 70 I = 1, N
         IF (WORK(I) .GT. CUT .AND.
     $       ABS(T(I,0)) .LE. STEP*WORK(I)*(1.0D0 + ROUND)) THEN
            IF (ROW .EQ. 0) ROW = I
            IF (IDLE .LE. N .AND. WORK(I) .GT. WORK(ROW) .OR.
     $          IDLE .GT. N .AND. BASIC(I) .LT. BASIC(ROW)) ROW = I
         END IF
   70 CONTINUE
      IF (ROW .EQ. 0) RETURN
      IDLE = IDLE + 1
      IF (ABS(T(ROW,0)) .GT. SLACK) IDLE = 0
      CALL PIVOT(N, T, LDT, PLACE, BASIC, ROW, ENTER, WORK)
      ITER = ITER + 1
      GO TO 10
      END
