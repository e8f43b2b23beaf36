;;; The parts of what stat, getpw, getgr, uname, times and localtime return, which are vectors, and
;;; other small helpers of the system interface.

(define-public (system-error-errno arguments)
  "Return the error number in ARGUMENTS, the key and arguments of a throw, or #f."
  (and (eq? (car arguments) 'system-error)
       (car (list-ref arguments 4))))

(define-public (stat:dev status)
  "Return the device that holds the file."
  (vector-ref status 0))
(define-public (stat:ino status)
  "Return the file's number on its device."
  (vector-ref status 1))
(define-public (stat:mode status)
  "Return the file's type and permissions, as bits."
  (vector-ref status 2))
(define-public (stat:nlink status)
  "Return how many names the file has."
  (vector-ref status 3))
(define-public (stat:uid status)
  "Return the file's owner."
  (vector-ref status 4))
(define-public (stat:gid status)
  "Return the file's group."
  (vector-ref status 5))
(define-public (stat:rdev status)
  "Return the device that a special file stands for."
  (vector-ref status 6))
(define-public (stat:size status)
  "Return the file's size in bytes."
  (vector-ref status 7))
(define-public (stat:atime status)
  "Return when the file was last read."
  (vector-ref status 8))
(define-public (stat:mtime status)
  "Return when the file's content last changed."
  (vector-ref status 9))
(define-public (stat:ctime status)
  "Return when the file's status last changed."
  (vector-ref status 10))
(define-public (stat:blksize status)
  "Return the best size of a read or write."
  (vector-ref status 11))
(define-public (stat:blocks status)
  "Return how many blocks of 512 bytes the file takes."
  (vector-ref status 12))
(define-public (stat:type status)
  "Return the file's type: regular, directory, symlink and so on."
  (vector-ref status 13))
(define-public (stat:perms status)
  "Return the file's permissions."
  (vector-ref status 14))
(define-public (stat:atimensec status)
  "Return the nanoseconds of stat:atime."
  (vector-ref status 15))
(define-public (stat:mtimensec status)
  "Return the nanoseconds of stat:mtime."
  (vector-ref status 16))
(define-public (stat:ctimensec status)
  "Return the nanoseconds of stat:ctime."
  (vector-ref status 17))

(define-public (passwd:name user)
  "Return the login name of USER."
  (vector-ref user 0))
(define-public (passwd:passwd user)
  "Return the password field of USER."
  (vector-ref user 1))
(define-public (passwd:uid user)
  "Return the number of USER."
  (vector-ref user 2))
(define-public (passwd:gid user)
  "Return the group of USER."
  (vector-ref user 3))
(define-public (passwd:gecos user)
  "Return the full name of USER."
  (vector-ref user 4))
(define-public (passwd:dir user)
  "Return the home folder of USER."
  (vector-ref user 5))
(define-public (passwd:shell user)
  "Return the shell of USER."
  (vector-ref user 6))

(define-public (group:name group)
  "Return the name of GROUP."
  (vector-ref group 0))
(define-public (group:passwd group)
  "Return the password field of GROUP."
  (vector-ref group 1))
(define-public (group:gid group)
  "Return the number of GROUP."
  (vector-ref group 2))
(define-public (group:mem group)
  "Return the names of the members of GROUP."
  (vector-ref group 3))

(define-public (utsname:sysname names)
  "Return the name of the operating system."
  (vector-ref names 0))
(define-public (utsname:nodename names)
  "Return the name of the machine."
  (vector-ref names 1))
(define-public (utsname:release names)
  "Return the release of the operating system."
  (vector-ref names 2))
(define-public (utsname:version names)
  "Return the version of that release."
  (vector-ref names 3))
(define-public (utsname:machine names)
  "Return the kind of processor."
  (vector-ref names 4))

(define-public (tms:clock times)
  "Return the real time, from an arbitrary start."
  (vector-ref times 0))
(define-public (tms:utime times)
  "Return the processor time of the program."
  (vector-ref times 1))
(define-public (tms:stime times)
  "Return the processor time of the system, for the program."
  (vector-ref times 2))
(define-public (tms:cutime times)
  "Return the processor time of the awaited children."
  (vector-ref times 3))
(define-public (tms:cstime times)
  "Return the processor time of the system, for those children."
  (vector-ref times 4))

(define-public (tm:sec time)
  "Return the second of TIME."
  (vector-ref time 0))
(define-public (tm:min time)
  "Return the minute of TIME."
  (vector-ref time 1))
(define-public (tm:hour time)
  "Return the hour of TIME."
  (vector-ref time 2))
(define-public (tm:mday time)
  "Return the day of the month of TIME, from 1."
  (vector-ref time 3))
(define-public (tm:mon time)
  "Return the month of TIME, from 0."
  (vector-ref time 4))
(define-public (tm:year time)
  "Return the year of TIME, less 1900."
  (vector-ref time 5))
(define-public (tm:wday time)
  "Return the day of the week of TIME, from 0 for Sunday."
  (vector-ref time 6))
(define-public (tm:yday time)
  "Return the day of the year of TIME, from 0."
  (vector-ref time 7))
(define-public (tm:isdst time)
  "Return the daylight saving of TIME: 1, 0, or -1 for unknown."
  (vector-ref time 8))
(define-public (tm:gmtoff time)
  "Return the offset of TIME, in seconds west of Greenwich."
  (vector-ref time 9))
(define-public (tm:zone time)
  "Return the name of the zone of TIME."
  (vector-ref time 10))

(define-public (set-tm:sec time value)
  "Make VALUE the second of TIME."
  (vector-set! time 0 value))
(define-public (set-tm:min time value)
  "Make VALUE the minute of TIME."
  (vector-set! time 1 value))
(define-public (set-tm:hour time value)
  "Make VALUE the hour of TIME."
  (vector-set! time 2 value))
(define-public (set-tm:mday time value)
  "Make VALUE the day of the month of TIME, from 1."
  (vector-set! time 3 value))
(define-public (set-tm:mon time value)
  "Make VALUE the month of TIME, from 0."
  (vector-set! time 4 value))
(define-public (set-tm:year time value)
  "Make VALUE the year of TIME, less 1900."
  (vector-set! time 5 value))
(define-public (set-tm:wday time value)
  "Make VALUE the day of the week of TIME, from 0 for Sunday."
  (vector-set! time 6 value))
(define-public (set-tm:yday time value)
  "Make VALUE the day of the year of TIME, from 0."
  (vector-set! time 7 value))
(define-public (set-tm:isdst time value)
  "Make VALUE the daylight saving of TIME: 1, 0, or -1 for unknown."
  (vector-set! time 8 value))
(define-public (set-tm:gmtoff time value)
  "Make VALUE the offset of TIME, in seconds west of Greenwich."
  (vector-set! time 9 value))
(define-public (set-tm:zone time value)
  "Make VALUE the name of the zone of TIME."
  (vector-set! time 10 value))
