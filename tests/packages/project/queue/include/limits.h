#ifdef ROOMY
#define CAPACITY 64
#else
#define CAPACITY 1
#endif
