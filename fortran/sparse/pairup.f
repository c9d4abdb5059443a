      SUBROUTINE PAIRUP(N, PTR, COL, VAL, GROUP, NC)
      INTEGER N, PTR(*), COL(*), GROUP(0:*), NC
      DOUBLE PRECISION VAL(*)
C
C     PAIRUP joins each unknown to the free neighbour that pulls on it
C     hardest, for a coarser level.  It reads only the matrix, so it
C     needs no grid.  One that finds its neighbours taken joins a pair.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C
C     On return
C        GROUP  the group of each unknown, from 0; or -1 for one that
C               is coupled so weakly that sweeps are enough for it.
C        NC     the number of groups.
C
C     A diagonal of STRONG times the rest of its row needs no group.  A
C     later neighbour must pull harder by AHEAD, so that even pulls make
C     even pairs.  A mate must pull WEAK as hard as the hardest (Notay).
      DOUBLE PRECISION STRONG, AHEAD, WEAK
      PARAMETER (STRONG = 5.0D0, AHEAD = 1.01D0, WEAK = 0.25D0)
      INTEGER I, J, K, MATE, NEAR
      DOUBLE PRECISION BEST, EXCESS, PULL
C
      DO 20 I = 0, N - 1
         EXCESS = 0.0D0
         DO 10 K = PTR(I+1) + 1, PTR(I+2)
            EXCESS = EXCESS - STRONG*ABS(VAL(K))
            IF (COL(K) .EQ. I) EXCESS = EXCESS + (STRONG + 1.0D0)*VAL(K)
   10    CONTINUE
         GROUP(I) = -2
         IF (EXCESS .GE. 0.0D0) GROUP(I) = -1
   20 CONTINUE
      NC = 0
      DO 40 I = 0, N - 1
         IF (GROUP(I) .NE. -2) GO TO 40
         MATE = I
         NEAR = I
         BEST = 0.0D0
         PULL = 0.0D0
         DO 30 K = PTR(I+1) + 1, PTR(I+2)
            J = COL(K)
            IF (J .EQ. I .OR. GROUP(J) .EQ. -1) GO TO 30
            IF (VAL(K) .LT. PULL) THEN
               PULL = VAL(K)
               NEAR = J
            END IF
            IF (GROUP(J) .EQ. -2 .AND. VAL(K) .LT. AHEAD*BEST) THEN
               BEST = VAL(K)
               MATE = J
            END IF
   30    CONTINUE
         IF (BEST .GT. WEAK*PULL .AND. GROUP(NEAR) .GE. 0) THEN
            GROUP(I) = GROUP(NEAR)
         ELSE
            GROUP(I) = NC
            GROUP(MATE) = NC
            NC = NC + 1
         END IF
   40 CONTINUE
      RETURN
      END
