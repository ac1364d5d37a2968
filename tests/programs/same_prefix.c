/* Loads each object for all to see, and prints its h(1) in two ways and its first breakpoint. */
#include <dlfcn.h>
#include <qbfc.h>

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        void *object = dlopen(argv[i], RTLD_NOW | RTLD_GLOBAL);
        if (object == NULL)
            return puts(dlerror());
        const qbfc_machine *machine = dlsym(object, "qbf_machine");
        double (*h)(double), (*next)(double), y = 0, cells = (double)(1L << machine->Q);
        *(void **)&h = dlsym(object, "qbf_h");
        *(void **)&next = dlsym(object, "qbf_next_breakpoint");
        for (long T = 0; T < 1L << machine->Q; T++)
            y += (float)(machine->g(((double)T + 0.5) / cells, y) / 1.5707963267948966) / cells;
        printf("%a %a %a\n", h(1), y, next(0));
    }
    return 0;
}
