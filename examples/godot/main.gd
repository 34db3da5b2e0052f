# The shader shapes a flat mesh on the GPU. The script gives the same heights on the CPU, and the ball rolls on those.
extends Node3D

const Land = preload("res://land.gd")

const WIDTH := 20.0
const HEIGHT := 6.0
const RADIUS := 0.5
const GRAVITY := 9.8
const DRAG := 1.5

var velocity := Vector3.ZERO

@onready var ball: Node3D = $Ball


func _ready() -> void:
	var material: ShaderMaterial = $Terrain.material_override
	material.set_shader_parameter("width", WIDTH)
	material.set_shader_parameter("height", HEIGHT)


# As in terrain.gdshader.
func height_at(x: float, z: float) -> float:
	return HEIGHT * Land.sample(0.5 + x / WIDTH, 0.5 - z / WIDTH)


func normal_at(x: float, z: float) -> Vector3:
	var west_less_east := height_at(x - 0.05, z) - height_at(x + 0.05, z)
	var north_less_south := height_at(x, z - 0.05) - height_at(x, z + 0.05)
	return Vector3(west_less_east, 0.1, north_less_south).normalized()


func _physics_process(delta: float) -> void:
	velocity.y -= GRAVITY * delta
	var centre := ball.position + velocity * delta
	# The ground under the ball is taken to be a plane.
	var normal := normal_at(centre.x, centre.z)
	var depth := RADIUS - (centre.y - height_at(centre.x, centre.z)) * normal.y
	if depth > 0.0:
		centre += depth * normal
		velocity = velocity.slide(normal) * exp(-DRAG * delta)
	ball.position = centre
