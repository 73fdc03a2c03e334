// Lets the dash paddle pull the dot paddle's line low too.
module PaddleDiode (input DOT, DASH, output OUT);
    assign OUT = DOT && DASH;
endmodule

// OUT is 1 while the speaker sounds.
module MonitorAmplifier (input IN, input `WORD monitor, output OUT);
    assign `AFTER(10_000) OUT = IN && monitor == "on";
endmodule
