// Marks what the shared library exports. A static build defines CGAUSS_STATIC and exports nothing.
#pragma once

#ifdef CGAUSS_STATIC
#define CGAUSS_API
#else
#define CGAUSS_API __attribute__((visibility("default")))
#endif
