namespace NanoIir.Core.FrontEnd;

/// <summary>The front end's gain at a frequency that matters to the sampled signal.</summary>
/// <param name="What">Why the frequency matters.</param>
/// <param name="FrequencyHz">The frequency at the sensor.</param>
/// <param name="GainDb">The gain from the sensor to the pin, relative to DC.</param>
public sealed record ResponsePoint(string What, double FrequencyHz, double GainDb);
