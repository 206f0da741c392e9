using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Trackers;

/// <summary>The OwnTracks app's messages. The vehicle is the device's name. All but locations give null.</summary>
internal static class OwnTracks
{
    /// <summary>The device may be named beside the message, by a header or a topic. If not, the message's own topic names it.</summary>
    public static TrackerReport? Read(string text, string? device) => string.IsNullOrWhiteSpace(text) ? null : TrackerJson.Read(text, json =>
    {
        if (json["_type"].Text == "encrypted")
            throw new FormatException("The message is encrypted. Clear the encryption key in the app, and use TLS instead.");
        if (json["_type"].Text != "location")
            return null;

        var vehicle = string.IsNullOrWhiteSpace(device) ? DeviceOf(json["topic"].Value ?? "") : device;
        if (string.IsNullOrWhiteSpace(vehicle))
            throw new FormatException("No device is named. Send the header X-Limit-D, the parameter 'd', or 'topic' in the message.");
        return new TrackerReport(vehicle.Trim(), new Fix(json["tst"].Time(), TrackerField.Point(json["lat"], json["lon"]), json["vel"].Measure())
        {
            AccuracyMetres = json["acc"].Measure(),
        });
    });

    public static string DeviceOf(string topic) => topic[(topic.LastIndexOf('/') + 1)..];
}
