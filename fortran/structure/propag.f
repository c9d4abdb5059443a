      SUBROUTINE PROPAG(N, PTR, COL, VAL, Q, LO, UP, ATOL, ROOM, U, BOX,
     $                  LAST, TRAIL, WEIGHT, INFO)
      INTEGER N, PTR(*), COL(*), ROOM, LAST(2,*), TRAIL(4,*), INFO
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), ATOL, U(*), BOX(2,*),
     $                 WEIGHT(0:*)
C
C     PROPAG looks for a Farkas certificate by bound propagation.
C     Y(I) must not be negative if X(I) has no upper bound, nor positive
C     if it has no lower one.  Each such row tightens the range of its
C     variables, given the ranges of the others.  If some row then
C     cannot be met, the rows that led there add up to a certificate.
C
C     On entry
C        N, PTR, COL, VAL  the matrix, in compressed rows; see EVAL.
C        Q, LO, UP  the vector Q, and the bounds on X.
C        ATOL   the violation that is forgiven in every row.
C        ROOM   the most tightenings to make.
C        BOX, LAST, TRAIL, WEIGHT  workspace of length 2*N, 2*N, 4*ROOM
C               and ROOM + 1.
C
C     On return
C        U      the multipliers of the rows, if INFO is 1.
C        INFO   1 if a row cannot be met, else 0.
C
C     BOX holds the ranges, and LAST the tightening that set each end.
C     TRAIL holds for each tightening its row, signed; its element of
C     VAL; the end that it moved; and the tightening before it there.
C     A row must fail by CLEAR of its terms, and an end move by WORTH.
      INTEGER PASSES
      PARAMETER (PASSES = 30)
      DOUBLE PRECISION CLEAR, WORTH, HUGE
      PARAMETER (CLEAR = 1.0D-14, WORTH = 1.0D-3, HUGE = 1.79D308)
      INTEGER BEFORE, EDGE, I, J, K, LOOSE, PASS, ROW, SENSE, SKIP, T
      DOUBLE PRECISION A, MOST, NEW, OLD, SIZE, W
C
      DO 10 I = 1, N
         BOX(1,I) = LO(I)
         BOX(2,I) = UP(I)
         LAST(1,I) = 0
         LAST(2,I) = 0
         U(I) = 0.0D0
   10 CONTINUE
      INFO = 0
      T = 0
      DO 60 PASS = 1, PASSES
         BEFORE = T
         DO 50 I = 1, N
            DO 40 SENSE = -1, 1, 2
               IF (SENSE .GT. 0 .AND. UP(I) .LE. HUGE .OR.
     $             SENSE .LT. 0 .AND. LO(I) .GE. -HUGE) GO TO 40
C              MOST is the largest SENSE*Y(I), but for LOOSE terms.
               MOST = DBLE(SENSE)*Q(I) + ATOL
               SIZE = ABS(Q(I))
               LOOSE = 0
               SKIP = 0
               DO 20 K = PTR(I) + 1, PTR(I+1)
                  A = DBLE(SENSE)*VAL(K)
                  IF (A .EQ. 0.0D0) GO TO 20
                  W = MAX(A*BOX(1,COL(K)+1), A*BOX(2,COL(K)+1))
                  IF (W .GT. HUGE) THEN
                     LOOSE = LOOSE + 1
                     IF (LOOSE .GT. 1) GO TO 40
                     SKIP = K
                  ELSE
                     MOST = MOST + W
                     SIZE = SIZE + ABS(W)
                  END IF
   20          CONTINUE
               ROW = SENSE*I
               IF (LOOSE .EQ. 0 .AND. MOST .LT. -CLEAR*SIZE) GO TO 70
               DO 30 K = PTR(I) + 1, PTR(I+1)
                  A = DBLE(SENSE)*VAL(K)
                  IF (A .EQ. 0.0D0 .OR. LOOSE .EQ. 1 .AND. K .NE. SKIP)
     $               GO TO 30
                  J = COL(K) + 1
                  EDGE = 1
                  IF (A .LT. 0.0D0) EDGE = 2
                  NEW = -(MOST + 0.1D0*CLEAR*SIZE)/A
                  IF (LOOSE .EQ. 0) NEW = NEW + BOX(3-EDGE,J)
                  OLD = BOX(EDGE,J)
                  IF ((NEW - OLD)*A .GT. WORTH*ABS(NEW*A)) THEN
                     IF (T .EQ. ROOM) RETURN
                     T = T + 1
                     TRAIL(1,T) = ROW
                     TRAIL(2,T) = K
                     TRAIL(3,T) = EDGE
                     TRAIL(4,T) = LAST(EDGE,J)
                     LAST(EDGE,J) = T
                     BOX(EDGE,J) = NEW
                  END IF
   30          CONTINUE
   40       CONTINUE
   50    CONTINUE
         IF (T .EQ. BEFORE) RETURN
   60 CONTINUE
      RETURN
C
C     Undo the tightenings, and pass each one's weight to those it used.
   70 INFO = 1
      DO 80 K = 0, T
         WEIGHT(K) = 0.0D0
   80 CONTINUE
      W = 1.0D0
      SKIP = 0
   90 IF (W .GT. 0.0D0) THEN
         I = ABS(ROW)
         SENSE = ROW/I
         U(I) = U(I) + DBLE(SENSE)*W
         DO 100 K = PTR(I) + 1, PTR(I+1)
            EDGE = 2
            IF (DBLE(SENSE)*VAL(K) .LT. 0.0D0) EDGE = 1
            J = LAST(EDGE,COL(K)+1)
            IF (K .NE. SKIP) WEIGHT(J) = WEIGHT(J) + W*ABS(VAL(K))
  100    CONTINUE
      END IF
      IF (T .EQ. 0) RETURN
      ROW = TRAIL(1,T)
      SKIP = TRAIL(2,T)
      LAST(TRAIL(3,T),COL(SKIP)+1) = TRAIL(4,T)
      W = WEIGHT(T)/ABS(VAL(SKIP))
      T = T - 1
      GO TO 90
      END
