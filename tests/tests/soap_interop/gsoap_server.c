/* The bank on gSOAP. It prints its loopback port, and then each complaint that it gets. */

#include "soapH.h"
#include "Teller11.nsmap"

int __b__Withdraw(struct soap *soap, struct _b__Withdraw *request, struct _b__WithdrawResponse *reply) {
    if (!soap->header || !soap->header->b__Session) {
        return soap_sender_fault(soap, "no session", NULL);
    }
    if (request->amount > 100) {
        soap->header = NULL;
        soap_sender_fault(soap, "Konto überzogen", NULL);
        struct SOAP_ENV__Detail *detail = soap_new_SOAP_ENV__Detail(soap, -1);
        detail->b__Overdrawn = soap_new__b__Overdrawn(soap, -1);
        detail->b__Overdrawn->shortfall = request->amount - 100;
        *(soap->version == 1 ? &soap->fault->detail : &soap->fault->SOAP_ENV__Detail) = detail;
        return SOAP_FAULT;
    }
    soap->header->b__Receipt = soap_new__b__Receipt(soap, -1);
    soap->header->b__Receipt->token = soap->header->b__Session->token;
    soap->header->b__Session = NULL;
    reply->owner = request->owner;
    reply->balance = 100 - request->amount;
    return SOAP_OK;
}

int __b__Complain(struct soap *soap, struct _b__Complaint *request) {
    printf("%s\n", request->text);
    return soap_send_empty_response(soap, 202);
}

int lobby__Greet(struct soap *soap, char *name, int visits, struct lobby__GreetResponse *reply) {
    size_t size = strlen(name) + sizeof "Grüß dich, ";
    reply->greeting = soap_malloc(soap, size);
    snprintf(reply->greeting, size, "Grüß dich, %s", name);
    reply->next = visits + 1;
    return SOAP_OK;
}

/* gSOAP declares each operation again for the second binding, but dispatches to the first. */
int __b__Withdraw_(struct soap *soap, struct _b__Withdraw *request, struct _b__WithdrawResponse *reply) {
    return SOAP_NO_METHOD;
}

int __b__Complain_(struct soap *soap, struct _b__Complaint *request) {
    return SOAP_NO_METHOD;
}

int lobby__Greet_(struct soap *soap, char *name, int visits, struct lobby__GreetResponse_ *reply) {
    return SOAP_NO_METHOD;
}

int main(void) {
    struct soap *soap = soap_new1(SOAP_C_UTFSTRING | SOAP_XML_STRICT);
    struct sockaddr_in address;
    socklen_t length = sizeof address;
    /* It ends by itself if the test is gone. */
    soap->accept_timeout = soap->recv_timeout = soap->send_timeout = 60;
    if (!soap_valid_socket(soap_bind(soap, "127.0.0.1", 0, 8))
        || getsockname(soap->master, (struct sockaddr *)&address, &length)) {
        soap_print_fault(soap, stderr);
        return 1;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("%d\n", ntohs(address.sin_port));
    while (soap_valid_socket(soap_accept(soap))) {
        soap_serve(soap);
        soap_end(soap);
    }
    return 0;
}
