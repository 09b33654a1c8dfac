import { type DefaultProps, Layer, project32, type UpdateParameters } from "@deck.gl/core";
import { Buffer } from "@luma.gl/core";
import { Model } from "@luma.gl/engine";
import { NO_VALUE, RAMP_STOPS, RAMPS, type Rgb, type Scale } from "./colours.ts";

interface MeshProps {
  positions: Float32Array;
  /** One a vertex. NaN is drawn grey. */
  values: Float32Array;
  indices: Uint32Array;
  scale: Scale;
  /** Shades each face by its slope to the eye, for solids. A number below 1 shades less. */
  shaded?: boolean | number;
}

const RAMP_NAMES = Object.keys(RAMPS);
const glsl = (colour: Rgb): string => `vec3(${colour.map((channel) => (channel / 255).toFixed(4))})`;
/** Shaders cannot be trusted with NaN. */
const MISSING = -1e9;

const block = `layout(std140) uniform meshUniforms {
  float ramp;
  float shaded;
  float opacity;
} mesh;
`;
const meshModule = { name: "mesh", fs: block, uniformTypes: { ramp: "f32", shaded: "f32", opacity: "f32" } } as const;

const vs = `#version 300 es
in vec3 positions;
in float shares;
out float share;
out vec3 place;
void main() {
  share = shares;
  vec4 common_;
  gl_Position = project_position_to_clipspace(positions, vec3(0.0), vec3(0.0), common_);
  vec4 x = project_common_position_to_clipspace(common_ + vec4(1.0, 0.0, 0.0, 0.0)) - gl_Position;
  vec4 y = project_common_position_to_clipspace(common_ + vec4(0.0, 1.0, 0.0, 0.0)) - gl_Position;
  vec4 z = project_common_position_to_clipspace(common_ + vec4(0.0, 0.0, 1.0, 0.0)) - gl_Position;
  vec3 right = normalize(vec3(x.x, y.x, z.x));
  vec3 up = normalize(vec3(x.y, y.y, z.y));
  place = vec3(dot(positions, right), dot(positions, up), dot(positions, cross(right, up)));
}`;

// The value is interpolated, not the colour, so that a coarse element still shows the true scale.
const fs = `#version 300 es
precision highp float;
const vec3 RAMP[${RAMP_NAMES.length * RAMP_STOPS}] = vec3[](${Object.values(RAMPS).flat().map(glsl)});
in float share;
in vec3 place;
out vec4 fragColor;
void main() {
  float at = clamp(share, 0.0, 1.0) * ${RAMP_STOPS - 1}.0;
  float stop = min(floor(at), ${RAMP_STOPS - 2}.0);
  int first = int(mesh.ramp) * ${RAMP_STOPS} + int(stop);
  vec3 colour = share < -1e3 ? ${glsl(NO_VALUE)} : mix(RAMP[first], RAMP[first + 1], at - stop);
  vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
  if (mesh.shaded > 0.0) colour *= mix(1.0, 0.62 + 0.4 * abs(dot(normal, vec3(0.27, 0.53, 0.8))), mesh.shaded);
  fragColor = vec4(colour, mesh.opacity);
}`;

/** Triangles coloured by a value at each vertex. */
export class MeshLayer extends Layer<MeshProps> {
  static override layerName = "MeshLayer";
  static override defaultProps: DefaultProps<MeshProps> = { shaded: false };
  declare state: { model: Model; buffers: Record<string, Buffer> };

  initializeState(): void {
    const model = new Model(this.context.device, {
      ...this.getShaders({ vs, fs, modules: [project32, meshModule] }),
      id: this.props.id,
      topology: "triangle-list",
      isInstanced: false,
      bufferLayout: [
        { name: "positions", format: "float32x3" },
        { name: "shares", format: "float32" },
      ],
    });
    this.setState({ model, buffers: {} });
  }

  protected override _getAttributeManager(): null {
    return null;
  }

  override updateState({ props, oldProps }: UpdateParameters<this>): void {
    const { model } = this.state;
    const { positions, values, indices, scale } = props;
    if (positions !== oldProps.positions)
      model.setAttributes({ positions: this.upload("positions", positions, Buffer.VERTEX) });
    const shares = new Float32Array(values.length);
    for (let i = 0; i < values.length; i++)
      shares[i] = Number.isNaN(values[i]) ? MISSING : (values[i] - scale.min) / (scale.max - scale.min);
    model.setAttributes({ shares: this.upload("shares", shares, Buffer.VERTEX) });
    if (indices !== oldProps.indices) {
      model.setIndexBuffer(this.upload("indices", indices, Buffer.INDEX));
      model.setVertexCount(indices.length);
    }
  }

  override draw(): void {
    const { model } = this.state;
    const { scale, shaded, opacity } = this.props;
    model.shaderInputs.setProps({ mesh: { ramp: RAMP_NAMES.indexOf(scale.ramp), shaded: Number(shaded), opacity } });
    model.draw(this.context.renderPass);
  }

  override finalizeState(context: Parameters<Layer["finalizeState"]>[0]): void {
    super.finalizeState(context);
    for (const buffer of Object.values(this.state.buffers)) buffer.destroy();
  }

  private upload(name: string, data: Float32Array | Uint32Array, usage: number): Buffer {
    const { buffers } = this.state;
    if (buffers[name]?.byteLength === data.byteLength) buffers[name].write(data);
    else {
      buffers[name]?.destroy();
      buffers[name] = this.context.device.createBuffer({ data, usage: usage | Buffer.COPY_DST });
    }
    return buffers[name];
  }
}
