namespace NanoIir.Core.FrontEnd;

/// <summary>Writes the front end for ngspice, with the schematic's references and pin order.</summary>
internal static class SpiceNetlist
{
    public static string Write(AnalogFrontEnd circuit, string designName)
    {
        string Line(string reference, string nodes) =>
            $"{reference} {nodes} {Value(circuit.Parts.Single(part => part.Reference == reference))}";
        (string low, string high) = (Exact(circuit.InputVolts.Low), Exact(circuit.InputVolts.High));
        return $"""
            NanoIir front end for {designName}: fs {Hz(circuit.SampleRateHz)}, bandwidth {Hz(circuit.BandwidthHz)}, input {low} to {high} V
            * Run with: ngspice -b FILE

            VDD vdd 0 {Exact(InputNetwork.SupplyVolts)}
            VIN in 0 dc {Show(circuit.InputVolts.At(0.5))} ac 1

            * Divider and clamp. CSTRAY stands for the capacitance of D1 and U1; it is not a part.
            {Line("R1", "in div")}
            {Line("R2", "vdd div")}
            {Line("R3", "div 0")}
            XD1 0 vdd div clamp
            CSTRAY div 0 {Show(InputNetwork.StrayFarads)}

            * Half A is the buffer and half B drives the Sallen-Key section.
            XU1 buf buf div 0 skin skout skout vdd dual
            {Line("C4", "vdd 0")}
            {Line("R4", "buf mid")}
            {Line("R5", "mid skin")}
            {Line("C1", "mid skout")}
            {Line("C2", "skin 0")}

            * The RC at the pin.
            {Line("R6", "skout adc")}
            {Line("C3", "adc 0")}

            * Two silicon diodes in series, with the pins of a BAV199.
            .subckt clamp anode cathode common
            DLOW anode common silicon
            DHIGH common cathode silicon
            .model silicon d is=1e-15 n=1.1
            .ends

            * The pins of an MCP6002.
            .subckt dual outa minusa plusa vss plusb minusb outb vdd
            XA plusa minusa outa vss onepole
            XB plusb minusb outb vss onepole
            .ends

            * Gain {Show(OpAmp.DcGain)}, falling to 1 at {Hz(OpAmp.GainBandwidthHz)}. It is linear: it neither clips nor slews.
            .subckt onepole plus minus out vss
            G1 vss pole plus minus 1
            RP pole vss {Show(OpAmp.DcGain)}
            CP pole vss {Show(1 / (2 * Math.PI * OpAmp.GainBandwidthHz), 9)}
            E1 out vss pole vss 1
            .ends

            .control
            ac lin 1 1e-6 1e-6
            let dc_gain = mag(v(adc))
            echo "Gain at DC: $&dc_gain V/V"
            {string.Join('\n', circuit.Response.Select(GainAt))}
            {PinAt(low)}
            {PinAt(high)}
            quit
            .endc
            .end

            """;
    }

    // SPICE reads "M" as milli.
    private static string Value(Part part) => part.Label[..^1].Replace(" ", "").Replace("M", "meg").Replace('µ', 'u');

    private static string GainAt(ResponsePoint point) => $"""
        ac lin 1 {Exact(point.FrequencyHz)} {Exact(point.FrequencyHz)}
        let gain = db(v(adc) / ac1.dc_gain)
        echo "{point.What} at {Hz(point.FrequencyHz)}: $&gain dB"
        """;

    private static string PinAt(string inputVolts) => $"""
        alter vin dc = {inputVolts}
        op
        let pin = v(adc)
        echo "Pin for an input of {inputVolts} V: $&pin V"
        """;
}
