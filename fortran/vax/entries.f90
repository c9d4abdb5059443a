! The entry points through which Python reaches the D_floating arithmetic itself.

! Apply one operation to a and b: 1 to 4 are + - * /, 5 is sqrt(a) and 6 is log(a).
subroutine vaxop(operation, a, b, c)
   use d_floating
   implicit none
   integer, intent(in) :: operation
   type(dfloat), intent(in) :: a, b
   type(dfloat), intent(out) :: c
   select case (operation)
   case (1); c = a + b
   case (2); c = a - b
   case (3); c = a*b
   case (4); c = a/b
   case (5); c = sqrt(a)
   case default; c = log(a)
   end select
end subroutine

! Return this thread's first fault and its operation counts since the last call, and clear them.
subroutine vaxlog(first_fault, operations)
   use, intrinsic :: iso_fortran_env, only: int64
   use d_floating
   implicit none
   integer(int64), intent(out) :: first_fault, operations(4)
   first_fault = fault
   operations = counts
   fault = 0
   counts = 0
end subroutine
