using YcActors.Formats.Events;
using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Trackers;

/// <summary>The OwnTracks app's messages. The vehicle is the device's name. All but locations give null.</summary>
internal static class OwnTracks
{
    /// <summary>The device may be named beside the message, by a header or a topic. If not, the message's own topic names it.</summary>
    public static LocateVehicle? Read(string text, string? device) => string.IsNullOrWhiteSpace(text) ? null : TrackerJson.Read(text, json =>
    {
        if (json["_type"].Text == "encrypted")
            throw new FieldException("_type", "is encrypted; clear the encryption key in the app, and use TLS instead");
        if (json["_type"].Text != "location" || (json["lat"].IsAbsent && json["lon"].IsAbsent))
            return null;

        var vehicle = string.IsNullOrWhiteSpace(device) ? DeviceOf(json["topic"].Value ?? "") : device;
        if (string.IsNullOrWhiteSpace(vehicle))
            throw new FieldException("topic", "is missing; name the device there, in the header X-Limit-D or in the parameter d");
        return new LocateVehicle(new TrackerField("device", vehicle).Id, new Fix(json["tst"].Time(), TrackerField.Point(json["lat"], json["lon"]), json["vel"].Measure())
        {
            AccuracyMetres = json["acc"].Measure(),
        });
    });

    public static string DeviceOf(string topic) => topic[(topic.LastIndexOf('/') + 1)..];
}
