      SUBROUTINE TILED(FIRST, LAST, M, W, PLAN, ROWS, PLACE, OWN, OTHER,
     $                 R, F)
      INTEGER FIRST, LAST, M, W, PLAN(3,0:*), ROWS(M), PLACE(M), OWN,
     $        OTHER
      DOUBLE PRECISION R(*), F(*)
C
C     TILED is MODIFY for a large block.  It packs strips of 8 rows, so
C     that TILE can multiply them in the cache.
C
C     MOST is the width of a supernode; see SYMBOL.  BLOCK rows are
C     packed at a time, which reads memory in long enough runs.
      INTEGER MOST, BLOCK
      PARAMETER (MOST = 48, BLOCK = 96)
      INTEGER ENDS
      PARAMETER (ENDS = 1)
      INTEGER DEPTH, I, I0, J, J0, K, TO
      LOGICAL RUN
      DOUBLE PRECISION C(8,4), P(8,MOST+1,BLOCK/8), Q(8,MOST+1,MOST/8)
      EXTERNAL SLICE, TILE
C
      DEPTH = LAST - FIRST + 1
      DO 10 K = 1, DEPTH
         J = FIRST + K - 1
         CALL SLICE(W, R(J), F(OTHER+PLAN(ENDS,J)-M+1), Q(1,K,1),
     $              8*(MOST + 1))
   10 CONTINUE
C
      DO 90 I0 = 0, M - 1, 8
         IF (MOD(I0, BLOCK) .EQ. 0) THEN
            DO 20 K = 1, DEPTH
               I = OWN + PLAN(ENDS,FIRST+K-1) - M + I0
               CALL SLICE(MIN(BLOCK, M - I0), 1.0D0, F(I+1), P(1,K,1),
     $                    8*(MOST + 1))
   20       CONTINUE
         END IF
C        Most strips land on a run of adjacent rows.
         RUN = I0 + 8 .LE. M
         IF (RUN) RUN = PLACE(I0+1) - PLACE(I0+8) .EQ. 7
         DO 80 J0 = 0, MIN(W, I0 + 8) - 1, 4
            DO 40 J = 1, 4
               DO 30 I = 1, 8
                  C(I,J) = 0.0D0
   30          CONTINUE
   40       CONTINUE
            CALL TILE(DEPTH, P(1,1,MOD(I0,BLOCK)/8+1),
     $                Q(MOD(J0,8)+1,1,J0/8+1), C)
            DO 70 J = J0 + 1, MIN(J0 + 4, W)
               TO = OWN + PLAN(ENDS,ROWS(J))
               IF (RUN .AND. J .LE. I0) THEN
                  TO = TO - PLACE(I0+1) - 1
CGCC$ UNROLL 1
                  DO 50 I = 1, 8
                     F(TO+I) = F(TO+I) + C(I,J-J0)
   50             CONTINUE
               ELSE
CGCC$ NOVECTOR
                  DO 60 I = MAX(I0 + 1, J), MIN(I0 + 8, M)
                     F(TO-PLACE(I)) = F(TO-PLACE(I)) + C(I-I0,J-J0)
   60             CONTINUE
               END IF
   70       CONTINUE
   80    CONTINUE
   90 CONTINUE
      RETURN
      END
