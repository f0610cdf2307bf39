// Stack buffers are always filled before they are read, and clearing them shows in profiles.
[module: System.Runtime.CompilerServices.SkipLocalsInit]
