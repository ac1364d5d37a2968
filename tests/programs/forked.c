/* A child is forked while another thread is inside h of a custom table. It must get its own h. */
#include "f.h"

#include <pthread.h>
#include <semaphore.h>
#include <sys/wait.h>
#include <unistd.h>

static sem_t is_inside;
static _Thread_local int stays_inside;

int qbf_table(unsigned long i, mpz_srcptr T, unsigned Y);
int qbf_table(unsigned long i, mpz_srcptr T, unsigned Y)
{
    (void)Y;
    if (stays_inside) {
        sem_post(&is_inside);
        pause();
    }
    return i == 0 && mpz_sgn(T) == 0;
}

static void *ask_and_stay(void *unused)
{
    stays_inside = 1;
    qbf_h(1);
    return unused;
}

int main(void)
{
    pthread_t thread;
    sem_init(&is_inside, 0, 0);
    pthread_create(&thread, NULL, ask_and_stay, NULL);
    sem_wait(&is_inside);
    if (fork() == 0) {
        alarm(60);
        _exit(qbf_h(1) > 0 ? 0 : 1);
    }
    int status = 1;
    wait(&status);
    _exit(status != 0);
}
