#include "ghcconfig.h"
