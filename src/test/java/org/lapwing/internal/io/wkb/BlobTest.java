package org.lapwing.internal.io.wkb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.io.geopackage.Fixtures;
import org.lapwing.internal.io.spi.Limits;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTWriter;

/** Geometry blobs, also those that our own writer never makes. */
class BlobTest {
  private static final byte[] HEADER = {'G', 'P', 0, 0, 0, 0, 0, 0};

  @Test
  void bigEndianWithTheOldFlagForZ() throws Wkb.Malformed {
    Geometry geometry = Fixtures.wkt("MULTIPOLYGON Z(((0 0 1, 4 0 2, 0 4 3, 0 0 1)))");
    byte[] wkb = new WKBWriter(3, ByteOrderValues.BIG_ENDIAN).write(geometry);
    byte[] blob = ByteBuffer.allocate(8 + wkb.length).put(HEADER).put(wkb).array();

    assertThat(new WKTWriter(3).write(geometry(blob))).isEqualTo(new WKTWriter(3).write(geometry));
    assertThat(shape(blob)).isEqualTo(Jts.packed(geometry));
  }

  @Test
  void polygonsAreEncodedAlikeFromShapeAndFromGeometry() {
    for (String wkt :
        List.of(
            "MULTIPOLYGON(((0 0,4 0,0 4,0 0)))",
            "MULTIPOLYGON(((0 0,9 0,9 9,0 0),(5 1,6 2,6 1,5 1),(7 1,8 2,8 1,7 1)),"
                + "((-3 0,-1 0,-1 5,-3 0)),((10 0,19 0,19 9,10 0),(15 1,16 2,16 1,15 1)))")) {
      Geometry geometry = Fixtures.wkt(wkt);
      assertThat(new GeometryEncoder(7).encode(Jts.packed(geometry)))
          .isEqualTo(new GeometryEncoder(7).encode(geometry));
    }
  }

  @Test
  void pointsAndLinesAreEncodedAlikeFromShapeAndFromGeometry() {
    for (String wkt :
        List.of(
            "MULTIPOINT((1 2))",
            "MULTIPOINT((1 2),(-3 0),(1 2))",
            "MULTILINESTRING((0 0,4 0))",
            "MULTILINESTRING((0 0,4 0,0 4,0 0),(5 5,6 7))")) {
      Geometry geometry = Fixtures.wkt(wkt);
      assertThat(new GeometryEncoder(7).encode(Jts.packed(geometry)))
          .isEqualTo(new GeometryEncoder(7).encode(geometry));
    }
  }

  @Test
  void anOpenRingStaysOpenInTheShapeAndIsClosedForJts() throws Wkb.Malformed {
    byte[] blob = blob(type(Wkb.POLYGON), 2, 0, 3, 0.0, 0.0, 4.0, 0.0, 0.0, 4.0);
    assertThat(shape(blob).vertexCount()).isEqualTo(3);
    assertThat(shape(blob).role(0)).isEqualTo(PathRole.SHELL);
    assertThat(geometry(blob).getArea()).isEqualTo(8);
  }

  @Test
  void countsAreCheckedAgainstTheBytes() {
    for (int count : new int[] {3, Integer.MAX_VALUE, -1}) {
      byte[] blob = blob(type(Wkb.LINESTRING), count, 1.0, 1.0, 2.0, 2.0);
      assertThatThrownBy(() -> shape(blob)).hasMessageContaining("cut short");
      assertThatThrownBy(() -> geometry(blob)).hasMessageContaining("cut short");
    }
    assertThatThrownBy(() -> shape(blob(type(Wkb.LINESTRING), 1, 1.0, 1.0, 2.0, 2.0)))
        .hasMessageContaining("bytes after the end");
  }

  @Test
  void nestingHasALimit() throws Wkb.Malformed {
    assertThat(shape(nested(Limits.MAX_NESTING)).vertexCount()).isEqualTo(1);
    byte[] deep = nested(Limits.MAX_NESTING + 1);
    assertThatThrownBy(() -> shape(deep)).hasMessageContaining("nests collections");
    assertThatThrownBy(() -> geometry(deep)).hasMessageContaining("nests collections");
  }

  @Test
  void arcsThatWouldBecomeTooManyVerticesAreRefusedBeforeAnyIsMade() {
    int circles = Limits.MAX_VERTICES / 1400;
    List<Object> parts =
        new ArrayList<>(List.of(type(Wkb.CIRCULARSTRING), 2 * circles + 1, 0.0, 0.0));
    for (int i = 0; i < circles; i++) {
      parts.addAll(List.of(2.0, 0.0, 0.0, 0.0));
    }
    assertThatThrownBy(() -> geometry(blob(parts.toArray()))).hasMessageContaining("vertices");
  }

  @Test
  void aWholeCircleAndAStraightArc() throws Wkb.Malformed {
    Geometry disk =
        geometry(
            blob(
                type(Wkb.CURVEPOLYGON),
                1,
                type(Wkb.CIRCULARSTRING),
                3,
                0.0,
                0.0,
                2.0,
                0.0,
                0.0,
                0.0));
    assertThat(disk.getArea()).isCloseTo(Math.PI, withinPercentage(1e-3));
    assertThat(disk.isValid()).isTrue();
    assertThat(geometry(blob(type(Wkb.CIRCULARSTRING), 3, 0.0, 0.0, 1.0, 1.0, 3.0, 3.0)))
        .hasToString("LINESTRING (0 0, 1 1, 3 3)");
  }

  private static byte[] nested(int depth) {
    List<Object> parts = new ArrayList<>();
    for (int i = 0; i < depth; i++) {
      parts.addAll(List.of(type(Wkb.COLLECTION), 1));
    }
    parts.addAll(List.of(type(Wkb.POINT), 1.0, 2.0));
    return blob(parts.toArray());
  }

  private static byte[] type(int code) {
    return ByteBuffer.allocate(5).put((byte) 0).putInt(code).array();
  }

  /** A big-endian blob of types, counts and coordinates. */
  private static byte[] blob(Object... parts) {
    ByteBuffer buffer = ByteBuffer.allocate(8 + 8 * parts.length).put(HEADER);
    for (Object part : parts) {
      if (part instanceof byte[] bytes) {
        buffer.put(bytes);
      } else if (part instanceof Integer count) {
        buffer.putInt(count);
      } else {
        buffer.putDouble((Double) part);
      }
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private static PackedGeometry shape(byte[] blob) throws Wkb.Malformed {
    Wkb wkb = new Wkb();
    wkb.open(blob);
    return Objects.requireNonNull(new ShapeDecoder(wkb).decode());
  }

  private static Geometry geometry(byte[] blob) throws Wkb.Malformed {
    Wkb wkb = new Wkb();
    wkb.open(blob);
    GeometryDecoder decoder = new GeometryDecoder(wkb);
    Geometry geometry = decoder.decode();
    return decoder.arcs().isEmpty() ? geometry : decoder.withArcs(ArcNodes.NONE);
  }
}
