/* Decodes and encodes with gSOAP's bindings, timed as meter/src/lib.rs does: PROGRAM decode|encode|copy FILE. */

#include <time.h>

#include "ns1.nsmap"
#include "soapH.h"

enum { LEAST_RUNS = 5, BUDGET_NANOSECONDS = 700000000 };

static long long cpu_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static void check(struct soap *soap, int error) {
    if (error) {
        soap_print_fault(soap, stderr);
        exit(1);
    }
}

static char *read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END)) exit(2);
    size_t size = ftell(file);
    char *text = calloc(size + 1, 1);
    rewind(file);
    if (fread(text, 1, size, file) != size) exit(2);
    return text;
}

static void decode(struct soap *soap, const char *xml, struct _ns1__Items *items) {
    soap->is = xml;
    check(soap, soap_read__ns1__Items(soap, items));
}

static const char *encode(struct soap *soap, struct _ns1__Items *items) {
    const char *xml = NULL;
    soap->os = &xml;
    check(soap, soap_write__ns1__Items(soap, items));
    return xml;
}

int main(int count, char **arguments) {
    if (count != 3) return 2;
    /* As a tree, it keeps no table of pointers, which is its fastest mode. */
    struct soap *kept = soap_new1(SOAP_XML_TREE | SOAP_C_UTFSTRING), *scratch = soap_copy(kept);
    const char *xml = read_file(arguments[2]);
    struct _ns1__Items items, decoded;
    decode(kept, xml, &items);
    if (!strcmp(arguments[1], "copy")) return fputs(encode(scratch, &items), stdout) < 0;

    long long best = -1, end = cpu_time() + BUDGET_NANOSECONDS;
    for (int runs = 0; runs < LEAST_RUNS || cpu_time() < end; runs++) {
        long long start = cpu_time();
        if (!strcmp(arguments[1], "decode")) decode(scratch, xml, &decoded);
        else encode(scratch, &items);
        long long time = cpu_time() - start;
        if (best < 0 || time < best) best = time;
        soap_end(scratch);
    }
    return printf("%lld\n", best) < 0;
}
