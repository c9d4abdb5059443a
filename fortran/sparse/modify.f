      SUBROUTINE MODIFY(FIRST, LAST, M, W, PLAN, ROWS, PLACE, OWN,
     $                  OTHER, R, F, T)
      INTEGER FIRST, LAST, M, W, PLAN(3,0:*), ROWS(M), PLACE(M), OWN,
     $        OTHER
      DOUBLE PRECISION R(*), F(*), T(M)
C
C     MODIFY subtracts one supernode's part of L*R*U from a later one,
C     in one triangle of the factors.
C
C     On entry
C        FIRST, LAST  the columns of the earlier supernode.
C        M      the number of its rows that are not above the later one.
C        W      how many of those are columns of the later one.
C        PLAN, R, F  as in LDU.
C        ROWS   those M rows.
C        PLACE  how far each is from the end of the later one's columns.
C        OWN, OTHER  where this triangle starts in F, and the other one.
C        T      workspace of length M.
C
C     On return
C        F      modified.
C
C     Tiles repay their packing on a block of at least this width and
C     this depth.
      INTEGER WIDE, DEEP
      PARAMETER (WIDE = 4, DEEP = 8)
      INTEGER ENDS
      PARAMETER (ENDS = 1)
      INTEGER I, J, P, TO
      DOUBLE PRECISION A
      EXTERNAL COMBIN, TILED
C
      IF (FIRST .EQ. LAST) THEN
         P = PLAN(ENDS,LAST) - M
         DO 20 J = 1, W
            TO = OWN + PLAN(ENDS,ROWS(J))
            A = R(LAST)*F(OTHER+P+J)
CGCC$ NOVECTOR
            DO 10 I = J, M
               F(TO-PLACE(I)) = F(TO-PLACE(I)) - A*F(OWN+P+I)
   10       CONTINUE
   20    CONTINUE
      ELSE IF (W .LT. WIDE .OR. LAST - FIRST + 1 .LT. DEEP) THEN
         DO 40 J = 1, W
            TO = OWN + PLAN(ENDS,ROWS(J))
            CALL COMBIN(FIRST, LAST, M - J + 1, PLAN, F(OWN+1),
     $                  F(OTHER+1), R, T(J))
CGCC$ NOVECTOR
            DO 30 I = J, M
               F(TO-PLACE(I)) = F(TO-PLACE(I)) - T(I)
   30       CONTINUE
   40    CONTINUE
      ELSE
         CALL TILED(FIRST, LAST, M, W, PLAN, ROWS, PLACE, OWN, OTHER, R,
     $              F)
      END IF
      RETURN
      END
