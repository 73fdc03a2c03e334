// OUT is 1 while the stage conducts. It is too slow to pass a pulse or a gap under 10 us.
module KeyingTransistor #(parameter ACTIVE = 1) (input IN, output OUT);
    assign `AFTER(10_000) OUT = IN == ACTIVE;
endmodule

// The lead to the transmitter, which either keying stage can ground.
module KeyPlug (input POS, NEG, output OUT);
    assign OUT = POS || NEG;
endmodule
