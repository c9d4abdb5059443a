      SUBROUTINE PROLNG(N, GROUP, XC, X)
      INTEGER N, GROUP(*)
      DOUBLE PRECISION XC(0:*), X(*)
C
C     PROLNG adds each group's correction to all of its members.
C
C     On entry
C        N, GROUP  as for GALERK.
C        XC     the correction on the coarser level.
C        X      the iterate.
C
C     On return
C        X      the corrected iterate.
C
      INTEGER I
C
      DO 10 I = 1, N
         IF (GROUP(I) .GE. 0) X(I) = X(I) + XC(GROUP(I))
   10 CONTINUE
      RETURN
      END
