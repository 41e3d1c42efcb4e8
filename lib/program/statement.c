#include "statement.h"

#include "fail.h"

statement_kind cardcage_kind_of_mnemonic(text word) {
    static const struct {
        statement_kind kind;
        const char *words;
    } kinds[] = {
        {INSTRUCTION,
         " MOV MVI LXI LDA STA LHLD SHLD LDAX STAX XCHG ADD ADI ADC ACI SUB SUI SBB SBI INR DCR INX DCX DAD DAA ANA "
         "ANI ORA ORI XRA XRI CMP CPI RLC RRC RAL RAR CMA CMC STC JMP JNZ JZ JNC JC JPO JPE JP JM CALL CNZ CZ CNC CC "
         "CPO CPE CP CM RET RNZ RZ RNC RC RPO RPE RP RM RST PCHL PUSH POP XTHL SPHL IN OUT EI DI HLT NOP "
         "LD EX EXX LDI LDIR LDD LDDR CPIR CPD CPDR SBC AND OR XOR INC DEC CPL NEG CCF SCF HALT IM RLCA RLA RRCA RRA "
         "RL RR SLA SRA SRL RLD RRD BIT SET RES JR DJNZ RETI RETN INI INIR IND INDR OUTI OTIR OUTD OTDR "},
        {BYTES, " DB DEFB DEFM BYTE TEXT ASCII "},
        {WORDS, " DW DEFW WORD "},
        {STRING, " DM DC DEFC DEFZ ASCIZ "},
        {SPACE, " DS DEFS BLOCK BLKB "},
        {ORIGIN, " ORG LOC ALIGN ASEG CSEG DSEG "},
        {EQUATE, " EQU DEFL ASET "},
        {END_OF_SOURCE, " END "},
        {CONDITION, " IF IFDEF IFNDEF IFT IFF IFE IF1 IF2 COND MACRO REPT IRP IRPC "},
        {PHASE, " PHASE "},
        {BINARY_FILE, " INCBIN "},
        {OTHER_DIRECTIVE, " ELSE ENDIF ENDC ENDM ENDP PROC LOCAL INCLUDE MACLIB PUBLIC EXTRN TITLE Z80 "}};
    take_one_of(&word, ".");
    for (size_t i = 0; i < COUNT(kinds); i++)
        if (cardcage_is_among(word, kinds[i].words))
            return kinds[i].kind;
    return UNKNOWN_STATEMENT;
}

size_t cardcage_string_length(text span) {
    const char quote = peek(span, 0);
    if (!is_in(quote, "'\""))
        return 0;
    for (size_t at = 1; at < length_of(span); at++) {
        if (span.at[at] == quote ? peek(span, at + 1) == quote : span.at[at] == '\\' && quote == '"')
            at++;
        else if (span.at[at] == quote)
            return at + 1;
    }
    return 0;
}

/* A string that is not closed runs to the end, as does the quote of AF'. */
static text take_outside_strings(text *from, const char *stops) {
    text taken = *from;
    while (!is_empty(*from) && !is_in(*from->at, stops)) {
        const size_t string = cardcage_string_length(*from);
        take(from, string ? string : is_in(*from->at, "'\"") ? length_of(*from) : 1);
    }
    taken.end = from->at;
    return trimmed(taken);
}

bool cardcage_take_operand(text *operands, text *operand) {
    if (is_empty(*operands))
        return false;
    *operand = take_outside_strings(operands, ",");
    take(operands, 1);
    return true;
}

/* A word with no colon is a label unless it is a mnemonic, and even then before a definition. */
static bool is_label(text word, text after) {
    if (peek(after, 0) == ':' || cardcage_kind_of_mnemonic(word) == UNKNOWN_STATEMENT)
        return true;
    skip_blanks(&after);
    const statement_kind next = cardcage_kind_of_mnemonic(take_name(&after));
    return (next == EQUATE || next == BYTES || next == WORDS || next == SPACE) && !is_remark(after) && *after.at != ',';
}

statement cardcage_parse_statement(text line) {
    statement read = {.kind = NO_STATEMENT};
    skip_blanks(&line);
    if (is_remark(line) || *line.at == '*')
        return read;
    read.kind = UNKNOWN_STATEMENT;
    text word = take_name(&line);
    if (is_empty(word) || digit_value(*word.at) < 10)
        return read;
    if (is_label(word, line)) {
        read.label = word;
        const bool colon = take_one_of(&line, ":");
        take_one_of(&line, ":");
        skip_blanks(&line);
        if (is_remark(line)) {
            read.kind = colon ? NO_STATEMENT : UNKNOWN_STATEMENT;
            return read;
        }
        word = take_name(&line);
    }
    read.kind = is_empty(word) && take_one_of(&line, "=") ? EQUATE : cardcage_kind_of_mnemonic(word);
    if (read.kind == CONDITION && peek(line, 0) == '-') /* the heading of MACRO-80's pages */
        read.kind = UNKNOWN_STATEMENT;
    read.operands = take_outside_strings(&line, ";!");
    text rest = read.operands;
    if (read.kind == END_OF_SOURCE && cardcage_is_among(take_until_blank(&rest), " OF ") && !is_empty(rest))
        read.kind = UNKNOWN_STATEMENT; /* pasmo's "End of INCLUDE" */
    read.more = peek(line, 0) == '!';
    if (cardcage_is_among(word, " SET ") && !memchr(read.operands.at, ',', length_of(read.operands)))
        read.kind = EQUATE;
    return read;
}
